"""Every reader gives each visible word, whole and in order, however the markup cuts it up.

A random text is a list of blocks, and a block a list of runs that may end in the middle of a word.
"""

import json
import random
import textwrap
from email.message import EmailMessage

import pytest

from made_documents import docx, drawn, epub, fb2, odt, pdf, row, rtf, xlsx
from sostav.reading.files import text_of

WORDS = "сад яблоня ёж идёт Москва 2024 северо-западный и в дождь, снег. «да» — Linux 3,5 кто-то".split()


def random_blocks(chance, count):
    for _ in range(count):
        text = " ".join(["Вот", *chance.choices(WORDS, k=chance.randint(0, 30)), "всё."])
        cuts = sorted(chance.sample(range(1, len(text)), chance.randint(0, 6)))
        yield [text[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)]


def marked(blocks, chance, block_forms, run_forms):
    """Each form has `@` for its content. What it hides is «НЕТ»."""
    return "".join(
        chance.choice(block_forms).replace(
            "@", "".join(chance.choice(run_forms).replace("@", run) for run in runs)
        )
        for runs in blocks
    )


def page(blocks, chance):
    block_forms = [
        *("<p>@", "<div>@</div>", "<h2>@</h2>", "<ul><li>@</ul>", "<p><font color=red>@", "<hr>@<br>"),
        *("<table><tr><td>@<td></table>", "<nav><div>НЕТ</nav><p>@", "<noscript><div>НЕТ</noscript><p>@"),
        *("<template><table><td>НЕТ</template><p>@", "<b><p>@</b></p>", "<dl><dd>@</dl>"),
    ]
    run_forms = ["@", "<b>@</b>", "<i><span>@</i>", "<a href=/>@</a>", "@<!-- <p>НЕТ -->", "<wbr>@"]
    run_forms += ["<span hidden>НЕТ</span>@", "<script>'<p>НЕТ'</script>@"]
    return "<html>" + marked(blocks, chance, block_forms, run_forms)


def letter(blocks, chance):
    message = EmailMessage()
    charset, coding = chance.choice(["utf-8", "cp1251"]), chance.choice(["base64", "quoted-printable"])
    content, kind = chance.choice([(page(blocks, chance), "html"), ("\n\n".join(texts(blocks)), "plain")])
    message.set_content(content, kind, charset, coding)
    return message.as_bytes()


def word(blocks, chance):
    run = "<w:r><w:t>@</w:t></w:r>"
    run_forms = [
        *(run, f"<w:ins>{run}</w:ins>", f"<w:hyperlink>{run}</w:hyperlink>"),
        f"<w:r><w:rPr><w:vanish/></w:rPr><w:t>НЕТ</w:t></w:r>{run}",
        f"<mc:AlternateContent><mc:Choice/><mc:Fallback>{run}</mc:Fallback></mc:AlternateContent>",
        f"<mc:AlternateContent><mc:Choice>{run}</mc:Choice><mc:Fallback>{run}</mc:Fallback></mc:AlternateContent>",
    ]
    return docx(
        marked(blocks, chance, ["<w:p>@</w:p>", "<w:tbl><w:tc><w:p>@</w:p></w:tc></w:tbl>"], run_forms)
    )


def open_text(blocks, chance):
    block_forms = ["<text:p>@</text:p>", "<text:h>@</text:h>", "<text:list><text:p>@</text:p></text:list>"]
    run_forms = ["@", "<text:span>@</text:span>", "<text:a>@</text:a>", "<text:soft-page-break/>@"]
    run_forms += ["<office:annotation><text:p>НЕТ</text:p></office:annotation>@"]
    return odt(marked(blocks, chance, block_forms, run_forms))


def rich_text(blocks, chance):
    run_forms = ["@", r"{\b @}", r"\i0 @", r"{\v НЕТ}@", r"{\*\bkmkstart НЕТ}@", "\r\n@"]
    run_forms += [r"{\field{\*\fldinst НЕТ}{\fldrslt @}}", r"{\pict\bin3 }}}}@"]
    return rtf(marked(blocks, chance, [r"\pard @\par ", r"\intbl @\cell\row ", r"@\line "], run_forms))


def printed(blocks, chance):
    lines = [line for text in texts(blocks) for line in textwrap.wrap(text, 36, break_on_hyphens=False)]
    pages = []
    for start in range(0, len(lines), 80):
        placed = [(at % 40, at // 40, line) for at, line in enumerate(lines[start : start + 80])]
        order = sorted(placed) if chance.random() < 0.5 and len(placed) == 80 else placed
        body = [drawn(line, 50 + 260 * column, 90 + 12 * at) for at, column, line in order]
        pages.append([drawn(f"НЕТ {len(pages) + 1}", 250, 40), *body])
    return pdf(pages)


def chat(blocks, chance):
    parts = [[chance.choice([run, {"type": "bold", "text": run}]) for run in runs] for runs in blocks]
    messages = [{"id": id, "type": "message", "text": text} for id, text in enumerate(parts)]
    return json.dumps({"name": "НЕТ", "messages": messages}, indent=1)


def texts(blocks):
    return ["".join(runs) for runs in blocks]


def cues(timing):
    return lambda blocks, chance: marked(blocks, chance, [f"1\n{timing}\n@\n\n"], ["@", "<i>@</i>"])


WRITERS = {
    "a.html": page,
    "a.epub": lambda blocks, chance: epub(
        {"a.html": marked(blocks, chance, ["<p>@</p>"], ["@", "<![CDATA[@]]>"])}
    ),
    "a.eml": letter,
    "a.md": lambda blocks, chance: marked(blocks, chance, ["@\n\n", "# @\n\n", "> @\n\n"], ["@", "<b>@</b>"]),
    "a.docx": word,
    "a.odt": open_text,
    "a.rtf": rich_text,
    "a.pdf": printed,
    "a.fb2": lambda blocks, chance: fb2(
        marked(blocks, chance, ["<p>@</p>", "<v>@</v>"], ["@", "<strong>@</strong>"])
    ),
    "a.srt": cues("00:00:01,000 --> 00:00:02,000"),
    "a.vtt": cues("00:01.000\t-->\t00:02.000"),
    "a.xlsx": lambda blocks, chance: xlsx({"a": "".join(map(row, ["text", *texts(blocks)]))}),
    "a.csv": lambda blocks, chance: "text\n" + marked(blocks, chance, ['"@"\n'], ["@"]),
    "a.jsonl": lambda blocks, chance: marked(blocks, chance, ['{"text": "@"}\n'], ["@"]),
    "result.json": chat,
}


@pytest.mark.parametrize("name", WRITERS)
def test_no_word_is_lost_or_joined(name):
    # A long text is read in many chunks. A PDF needs several pages to show what its running head is.
    for seed, count in enumerate([60, 200] if name == "a.pdf" else [5] * 20 + [600]):
        chance = random.Random(f"{name} {seed}")
        blocks = list(random_blocks(chance, count))
        file = WRITERS[name](blocks, chance)
        text = text_of(name, file.encode() if isinstance(file, str) else file, pytest.fail)
        assert text.split() == " ".join(texts(blocks)).split(), seed
