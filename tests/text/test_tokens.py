import pytest

from sostav.text.segment import from_words, segment


def tokens(text):
    """Each token as it is written and as the models see it."""
    return [
        (found.text[start:end], word)
        for found in segment(text)
        for (start, end), word in zip(found.spans, found.words, strict=True)
    ]


@pytest.mark.parametrize(
    ("text", "written", "seen"),
    [
        ("&quot;Заря&quot;,", "&quot; Заря &quot; ,", '" Заря " ,'),
        ("(``Заря&#39;&#39;)", "( `` Заря &#39;&#39; )", "( `` Заря '' )"),
        ("&laquo;Да&raquo;&hellip;", "&laquo; Да &raquo; &hellip;", "« Да » …"),
        ("Смит &amp; сын &#x2014; фирма", "Смит &amp; сын &#x2014; фирма", "Смит & сын — фирма"),
        ("&amp;quot;Да", "&amp;quot; Да", '" Да'),
        ("&#171;Да&#187; &#151;", "&#171; Да &#187; &#151;", "« Да » —"),
        ("в&nbsp;лесу", "в &nbsp; лесу", "в \ufffd лесу"),
        ("д&#39;Арк caf&eacute; до&shy;ма", "д&#39;Арк caf&eacute; до&shy;ма", "д'Арк café дома"),
        ("&shy;да &zwnj;", "&shy;да &zwnj;", "да \ufffd"),
        ("a.ru/?x=1&amp;y=2", "a.ru/?x=1&amp;y=2", "a.ru/?x=1&y=2"),
        ("R&D; &нет; &quot", "R&D ; & нет ; & quot", "R&D ; & нет ; & quot"),
        ("&notes;", "& notes ;", "& notes ;"),
    ],
)
def test_entities(text, written, seen):
    assert tokens(text) == list(zip(written.split(), seen.split(), strict=True))


def test_given_tokens_are_unescaped_too():
    assert from_words(["&quot;", "&#39;&#39;"]).words == ('"', "''")


@pytest.mark.parametrize(
    ("written", "seen"),
    [
        ("пере-\nход", "переход"),
        ("пере- \r\n   ход", "переход"),
        ("пере\xad\nход", "переход"),
        ("пере¬\nход", "переход"),
        ("пере\u2010\nход", "переход"),
        ("ПЕРЕ-\nХОД", "ПЕРЕХОД"),
        ("Мос-\nква", "Москва"),
        ("пе-\nре-\nход", "переход"),
        ("пере-\n\n- 12 -\n\n\fход", "переход"),
        ("по-\nтому", "потому"),
        ("что-\nбы", "чтобы"),
        ("зо-\nлото", "золото"),
        ("боло-\nто", "болото"),
        ("руч-\nка", "ручка"),
        ("северо-за-\nпадный", "северо-западный"),
        ("бутяв-\nками", "бутявками"),
        ("чело-\nвѣкъ", "человек"),
        ("кто-\nто", "кто-то"),
        ("какой-\nнибудь", "какой-нибудь"),
        ("из-\nза", "из-за"),
        ("кое-\nкак", "кое-как"),
        ("по-\nрусски", "по-русски"),
        ("скажи-\nка", "скажи-ка"),
        ("северо-\nзапад", "северо-запад"),
        ("научно-\nпопулярный", "научно-популярный"),
        ("инженер-\nстроитель", "инженер-строитель"),
        ("Санкт-\nПетербург", "Санкт-Петербург"),
        ("IT-\nкомпания", "IT-компания"),
        ("Ту-\n154", "Ту-154"),
        ("вои\u0306-\nна", "война"),
        ("два-\nтри", "два-три"),
        ("видео-\nблогер", "видеоблогер"),
        ("20-\nлетний", "20-летний"),
    ],
)
def test_a_word_broken_at_a_line_end(written, seen):
    assert tokens(f"Вот {written}, да")[1:3] == [(written, seen), (",", ",")]
    assert from_words([" ".join(written.replace("\xad", "¬").split())]).words == (seen,)


@pytest.mark.parametrize("page", ["\n12\n", "\n\n— 12 —\n\n", "\r\n\r\nстр. 12\r\n\r\n", "\n[12]\n\f"])
def test_a_page_number_in_a_sentence_is_seen_as_a_mark(page):
    assert tokens(f"Учёные долго{page}изучали болото.")[1:4] == [
        ("долго", "долго"),
        (page.strip(), "|"),
        ("изучали", "изучали"),
    ]


def test_a_page_may_end_in_a_decomposed_letter():
    assert ("12", "|") in tokens("Он купил новыи\u0306\n\n12\n\nдом.")


@pytest.mark.parametrize("text", ["Он купил\n12\nяблок.", "Это было в\n12\nвеке.", "Конец.\n\n12\n\nНачало."])
def test_another_number_on_its_own_line_stays_a_number(text):
    assert ("12", "12") in tokens(text)


def test_lines_that_are_sentences_keep_their_halves():
    assert [found.words for found in segment("пере-\nход", split="lines")] == [("пере", "-"), ("ход",)]


@pytest.mark.parametrize(
    "case",
    [
        "около |1 500| |человек",
        "12\xa0345\u202f678,90| |руб",
        "10&nbsp;000| |лет",
        "(|25 000|)",
        "1 000-2 000| |штук",
        "5 000|₽",
        "в |1990| |200| |человек",
        "8| |800| |555| |35| |35",
        "+|7| |999| |123-45-67",
        "5| |100-рублёвых",
        "12.05| |300| |раз",
        "Ту-154| |200",
        "1| |2| |3",
        "5| |1000",
        "3х-комнатная| |2ух-этажный| |10-ти-кратный| |5ти| |90е| |1го",
        "40ка-летний| |2хкомнатная| |10тикратный| |2|хлеба",
        "соц.-дем.| |партия| |и| |жил.-комм.| |хозяйство",
        "см.| |прил.| |А| |ниже",
        "5%-й| |0,1%-ный| |5|%",
        "5|кг| |3|м| |10|км",
        "с.-х.| |техника",
        "канд.| |физ.-мат.| |наук",
        "Ж.-П.| |Сартр",
        "С.-Петербург",
        "ушёл|.|-|Куда",
        "теле-| |и| |радиовещание",
        "теле-|\n|и| |радиовещание",
        "Москва| |-|\n|столица",
        "да|))| |нет|((| |:D| |^_^",
        "(|а| |(|б|)|)",
        "(|(|а|)| |б|)",
        "@ivan-77| |#ростов-на-дону| |#снег|#зима| |C#",
        "+79001234567| |2|+|2",
        "https://example.org|😉",
        "давно|²| |м²",
    ],
)
def test_pieces_that_are_one_token_and_those_that_are_not(case):
    expected = [part.strip() for part in case.split("|") if part.strip()]
    assert [written for written, _ in tokens(case.replace("|", ""))] == expected


@pytest.mark.parametrize(
    ("old", "modern"),
    [
        ("Въ лѣсу изъ-за ѳиміама мѵро", "В лесу из-за фимиама миро"),
        ("ВОЙНА И МІРЪ", "ВОЙНА И МИР"),
        ("Россiя и Франція", "Россия и Франция"),
        ("новаго синяго лучшаго Достоевскаго", "нового синего лучшего Достоевского"),
        ("русскія старыя линіи учащіяся", "русские старые линии учащиеся"),
        ("разсказъ безполезный возстаніе изслѣдовать", "рассказ бесполезный восстание исследовать"),
        ("Онѣ однѣ у ея дома", "Они одни у её дома"),
        ("жизнію и линію", "жизнью и линию"),
        ("благо Чикаго Живаго выя объёмъ", "благо Чикаго Живаго выя объём"),
    ],
)
def test_old_spelling_is_modernised_for_the_models_only(old, modern):
    assert tokens(old) == list(zip(old.split(), modern.split(), strict=True))
    assert from_words(old.split()).words == tuple(modern.split())
    assert not next(segment(old)).warnings


@pytest.mark.parametrize(
    "text", ["подъезд съел объявление", "буква ъ", "Ъ", "він їсть хліб", "Wi-Fi и iPhone"]
)
def test_other_spelling_stays(text):
    assert tokens(text) == [(word, word) for word in text.split()]


@pytest.mark.parametrize(
    "written",
    [
        "з/п , а/м ; ( х/б ) № п/п б/ушный ж/д-билет",
        "и / или да / нет 60 км / ч а / б / в",
        "C++ , С++ C++17 F# C#-разработчик Disney+ AT&T Node.js .NET",
        "1С 1С-Битрикс 5А 8 Гб 220 В",
        "a + b 2 + 2 чай + кофе",
    ],
)
def test_names_and_abbreviations_with_signs(written):
    text = written
    for spaced in (" / ", " + ", " ,", " ;", "( ", " )", " Гб", " В"):
        text = text.replace(spaced, spaced.strip())
    assert [token for token, _ in tokens(text)] == written.split()


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("суд у с т а н о в и л:", "суд установил :"),
        ("Р Е Ш Е Н И Е", "РЕШЕНИЕ"),
        ("П\xa0р\xa0и\xa0к\xa0а\xa0з", "Приказ"),
        ("Р Е Ш Е Н И Е   С У Д А", "РЕШЕНИЕ СУДА"),
        ("и п о с т а н о в и л в иске отказать", "и постановил в иске отказать"),
        ("о ч е н ь п л о х о", "очень плохо"),
        ("это н е т", "это нет"),
        ("гражданин Т ю р к а л о в", "гражданин Тюркалов"),
        ("А я и в Твери был", "А я и в Твери был"),
        ("он и в а пункте", "он и в а пункте"),
        ("буквы а б в г д", "буквы а б в г д"),
        ("точки А В С", "точки А В С"),
    ],
)
def test_letter_spaced_words(text, seen):
    assert [word for _, word in tokens(text)] == seen.split()


def test_superscripts():
    found = tokens("дом¹ год² словоᵃ кто-то¹,² 5 км² 10⁻³ 2ⁿ⁺¹ статья 15¹")
    assert (
        " ".join(token for token, _ in found) == "дом ¹ год ² слово ᵃ кто-то ¹,² 5 км² 10⁻³ 2ⁿ⁺¹ статья 15¹"
    )


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("химико-\nбиологических", "химико-биологических"),
        ("одно-\nнаправленный", "однонаправленный"),
        ("Севе-\nруса", "Северуса"),
    ],
)
def test_broken_words_that_the_dictionary_lacks(text, seen):
    assert tokens(text) == [(text, seen)]
