"""A teacher corrects an analysis, checks the commas and hands the sentences out, in a real browser."""

import base64
import json
from pathlib import Path

import pypdfium2
from selenium.webdriver import Keys

import sostav
from browser import MARKUP
from stack import eventually

# Only the teacher knows that it is the dress that caught the oar.
OAR = "Весло задело платье на берегу."
DOCUMENTS = Path(__file__).parents[1] / "reading" / "documents"


def members(page):
    return [line.partition(";")[0] for line in page.texts(".members li")]


def test_a_wrong_analysis_is_corrected_reloaded_and_undone(page):
    page.open(text=f"Светает. {OAR}", lang="ru")
    assert page.texts(".bases b") == ["Светает", "Весло задело"] and not page("#undo").is_enabled()
    before = members(page)
    page.edit(3).choose("подлежащее", "задело").edit(5).choose("обстоятельство причины", "задело")
    assert page.texts(".bases b") == ["Светает", "задело платье"] and page.texts(".scheme")[1] == "[= —]."
    corrected = members(page)
    assert {"Весло — прямое дополнение", "на берегу — обстоятельство причины"} < set(corrected)
    page.edit(3).choose("определение", "— нет такого слова —")
    assert "Выберите слово" in page("#refusal").text and members(page) == corrected
    page.press(Keys.ESCAPE)
    page.edit(2).choose("определение", "берегу")
    assert "круг" in page("#refusal").text and members(page) == corrected

    assert members(page.reload()) == corrected
    assert "подлежащее платье" in page.view("tree").texts(".outline div")
    page("#text").send_keys(Keys.HOME, "Идёт дождь. ", Keys.CONTROL, Keys.ENTER)
    assert page.settled().view("school").texts(".bases b")[2] == "задело платье"  # it stays with its sentence
    for _ in range(3):
        page("#undo").click()
        page.settled()
    assert members(page) == before and "fix=" not in page.driver.current_url


def test_correcting_by_keyboard_on_a_phone(page):
    page.resize(375).open(text=OAR, lang="ru").run("document.querySelector('.marked [data-tokens]').focus()")
    page.press(Keys.ARROW_RIGHT * 2, Keys.ENTER)
    eventually(page("#editor").is_displayed, 30)
    word, panel = (
        page.run("return arguments[0].getBoundingClientRect()", page(one))
        for one in ("text.chosen", "#panel")
    )
    assert word["top"] > 0 and word["bottom"] < panel["top"] and panel["right"] <= 375
    assert page.run("const one = arguments[0]; return one.scrollHeight <= one.clientHeight", page("#panel"))
    page.run("document.getElementById('member').focus()")
    page.press(Keys.HOME, Keys.TAB * 2, Keys.ENTER)
    eventually(lambda: page.texts(".corrected"), 30)
    assert page.settled().texts(".bases b") == ["задело платье"] and "платье" in page("#details").text
    page.driver.switch_to.active_element.send_keys(Keys.CONTROL, "z")
    assert page.settled().texts(".bases b") == ["Весло задело"]


def test_the_parsers_other_reading_comes_first(page):
    """Whichever words the model doubts, it doubts some of these."""
    text = (
        "Мать любит дочь. Он видел их семью своими глазами. Стали стали лить. Косой косой косил косой косой."
    )
    page.open(text=text, lang="ru")
    for word in page.all("#results [data-doubtful] + text"):
        page.run("arguments[0].scrollIntoView({block: 'center'})", word)
        word.click()
        eventually(page("#editor").is_displayed, 30)
        if page.all(".likely"):
            break
        page.press(Keys.ESCAPE)
    assert page.driver.switch_to.active_element.text.startswith("Возможно: ")
    before, doubts = page("#results").text, len(page.all("#results [data-doubtful]"))
    page.press(Keys.ENTER)
    eventually(lambda: page.texts(".corrected"), 30)
    assert page.settled()("#results").text != before and len(page.all("#results [data-doubtful]")) < doubts


def test_every_download_has_the_corrections(page, tmp_path, cli):
    page.open(text=OAR, fix="0.3.subject.2_0.5.cause.2_0.1.place.1")
    assert "do not fit this analysis: 1" in page("#status").text
    (saved,) = sostav.loads(page.download("#json", tmp_path / "sostav-refined.jsonl").read_text("utf-8"))
    assert saved.school().words[4].label == "обстоятельство причины"
    assert "задело платье" in page.download("#svg", tmp_path / "sostav-refined-school.svg").read_text("utf-8")
    conllu = page.download("#conllu", tmp_path / "sostav-refined.conllu")
    converted = json.loads(cli("convert", conllu, "--format", "school-json").stdout)
    keys = page.download("#keys", tmp_path / "sostav-refined-keys.jsonl")
    key = json.loads(keys.read_text("utf-8"))
    assert converted["members"] == key["members"] and key["clauses"][0]["base"] == "задело платье"
    assert "refined 0.000" in " ".join(cli("eval", keys).stdout.split())  # the parser's base is not the key's


def printed(page):
    """The text of each sheet of paper."""
    pdf = pypdfium2.PdfDocument(base64.b64decode(page.driver.print_page()))
    return [" ".join(sheet.get_textpage().get_text_range().split()) for sheet in pdf]


def test_worksheets_print_with_the_answers_apart(page):
    page.open(text=f"{OAR} Когда стемнело, мы прошли 3,5 км.", fix="0.3.subject.2", lang="ru").menu(
        "#analysis"
    )
    eventually(page("#print-sheet").is_displayed, 30)
    tasks, answers, *_ = printed(page)
    assert (
        OAR in tasks and "Схема" in tasks and not {"подлежащее", "Печать", "Разобрать"} & set(tasks.split())
    )
    assert "ответы" in answers and "задело платье — сказуемое" in answers
    page("#back").click()
    page.menu("#commas")
    eventually(page("#print-sheet").is_displayed, 30)
    tasks, answers = printed(page)
    assert "Когда стемнело мы прошли 3,5 км." in tasks and "Придаточное" in answers


def test_the_file_for_pupils_stands_alone(page, tmp_path):
    page.open(text=f"{OAR} {MARKUP}", fix="0.3.subject.2")
    analysis = page.download("#pupils", tmp_path / "sostav-analysis.html")
    commas = page.view("punctuation").download("#pupils", tmp_path / "sostav-commas.html")
    assert page.texts(".punctuated")[1].replace(",", "") == MARKUP
    for path in (commas, analysis):
        page.resize(375).driver.get(path.as_uri())
        assert page.texts(".question") == [OAR, MARKUP] and not page.all("script, img, link")
    assert not page.shown(".bases b")
    page("summary").click()
    assert page.shown(".bases b") == ["задело платье"]
    assert page.run("const root = document.documentElement; return root.scrollWidth <= root.clientWidth")


def test_marks_tell_their_rules_and_changes_are_accepted_or_refused(page):
    def answer(name):
        page(f"[data-answer-to={name}]").click()
        return page.settled()("#text").get_attribute("value")

    text = "Туман, лежавший над рекой, таял 🙂. Когда стемнело мы вернулись домой. Он сказал что придёт."
    page.open(text=text, view="punctuation", lang="ru", fix="1.5.purpose.4")(".punctuated .mark").click()
    assert page("#details").text.startswith("Обособленное определение\n") and page.texts(".chosen") == [
        ",",
        ",",
    ]
    assert len(page.all(".proposals li")) == 2
    mended = text.replace("стемнело", "стемнело,")
    assert answer("accept") == mended and answer("refuse") == mended
    assert not page.reload().all(".proposals li") and page("#text").get_attribute("value") == mended
    assert "домой — обстоятельство цели" in members(page.view("school"))  # the comma has moved the words' ids


def test_opening_a_file(page, tmp_path):
    def bring(path):
        page.open(lang="ru", view="punctuation")("#file").send_keys(str(path))
        eventually(lambda: page.all("article") or page("#error").is_displayed(), 30)
        return page.settled()

    document = DOCUMENTS / "writer.docx"
    assert bring(document)("#text").get_attribute("value") == sostav.read_text(document).strip()
    (long := tmp_path / "long.txt").write_text("Кошка спит на окне. " * 410 + "Светает.", "cp1251")
    assert "с 1 по 400 из 411" in bring(long)("#status").text
    page("#next").click()
    assert page.settled().reload().texts("h2")[10:] == ["Светает."]
    (large := tmp_path / "large.txt").write_bytes(bytes(10_000_001))
    assert "больше 10 МБ" in bring(large)("#error").text


def test_the_tree_says_why_its_label_is_not_the_schools(page):
    page.open(text="Грачи улетели, лес обнажился. Грачи улетели, и лес обнажился.", view="tree", lang="ru")
    (note,) = page.texts("figure .note")
    assert "бессоюзной" in note and "«сложносочинённое предложение»" in note
    page.driver.get(page("header a").get_attribute("href"))
    assert "Грачи улетели, лес обнажился" in page("body").text
