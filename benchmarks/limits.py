"""Past each limit, how soon and in how much memory `sostav parse` refuses; below it, how time grows with size.

python benchmarks/limits.py [refusals | growth] [WORD]    # WORD picks the cases that have it in their name
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import repeat
from pathlib import Path

from common import Report
from made_documents import docx, drawn, endless, epub, fb2, odt, pdf, row, rtf, xlsx, zipped

SECONDS, MEGABYTES = 5, 500
SENTENCE = "Старый рыбак чинит сеть на берегу."
LETTER = "MIME-Version: 1.0\nContent-Type: text/plain\n\n"
CONLLU = "1\tСветает\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n"


def _huge_member() -> "repeat[bytes]":
    return repeat(b"<p>word</p>" * 100_000, 300)


# The name of a file says what is past its limit.
PAST: dict[str, Callable[[], bytes]] = {
    "token.txt.gz": lambda: endless("", "я"),
    "token-of-emoji.txt.gz": lambda: endless("", "🙂"),
    "cell.csv.gz": lambda: endless("id,text\n1,", "я"),
    "quoted-cell.csv.gz": lambda: endless('id,text\n1,"', "Кот спит на окне, и ему снятся длинные сны. 🙂\n"),
    "cell-of-lines.csv.gz": lambda: endless('id,text\n1,"', "\n"),
    "cell.jsonl.gz": lambda: endless('{"text": "', "да "),
    "cell.json.gz": lambda: endless('[{"text": "🙂', "да "),
    "cell.xlsx": lambda: xlsx({"a": row("text") + row("да " * 7_000_000)}),
    "line.conllu.gz": lambda: endless("1\t", "да "),
    "sentence.conllu.gz": lambda: endless("", "# да\n"),
    "size.html.gz": lambda: endless("<html>", f"<p>{SENTENCE}</p>"),
    "size.md.gz": lambda: endless("", f"{SENTENCE}\n\n"),
    "size.srt.gz": lambda: endless("", f"1\n00:00:01,000 --> 00:00:02,000\n{SENTENCE}\n\n"),
    "size.docx": lambda: zipped({"word/document.xml": _huge_member()}),
    "size.epub": lambda: epub({"a.html": _huge_member()}),
    "size.fb2.zip": lambda: zipped({"a.fb2": _huge_member()}),
    "token.html.gz": lambda: endless("<html>", "я", 250),
    "token.docx": lambda: docx(f"<w:p><w:r><w:t>{'я' * 11_000_000}</w:t></w:r></w:p>"),
    "tag.html.gz": lambda: endless('<html><a href="', "a", 250),
    "tag.fb2.gz": lambda: endless('<FictionBook><a href="', "a", 250),
    "nesting.html.gz": lambda: endless("", "<div>", 250),
    "nesting.fb2.gz": lambda: endless("<FictionBook>", "<section>", 250),
    "nesting.md": lambda: b"> " * 7_000_000,
    "nesting-of-emphases.md": lambda: b"*a " * 2_000_000 + b"b" + b" a*" * 2_000_000,
    "nesting-of-tags.md": lambda: b"<b> " * 3_000_000,
    "nesting.docx": lambda: docx("<w:tbl>" * 1_000_000),
    "nesting.odt": lambda: odt("<text:list>" * 1_000_000),
    "nesting.rtf.gz": lambda: endless("{\\rtf1", "{", 250),
    "size.odt": lambda: odt("", others={"content.xml": _huge_member()}),
    "size.rtf.gz": lambda: endless("{\\rtf1 ", "word "),
    "size.pdf.gz": lambda: endless("%PDF-1.4\n", "% word\n"),
    "size.eml.gz": lambda: endless(LETTER, f"{SENTENCE}\n"),
    "token.odt": lambda: odt(f"<text:p>{'я' * 11_000_000}</text:p>"),
    "token.rtf.gz": lambda: endless("{\\rtf1 ", "a", 250),
    "formula.docx": lambda: docx("<m:oMath>" + "<m:r/>" * 1_000_000),
    "memory.pdf": lambda: pdf([repeat(b" " * 1_000_000, 600)]),
    "lines.eml.gz": lambda: endless(LETTER, "\n", 40),
    "parts.eml": lambda: b"Content-Type: multipart/mixed; boundary=a\n\n" + b"--a\n\n" * 400_000,
    "cell-of-chat.json.gz": lambda: endless('{"name": "a", "messages": [{"text": "', "да "),
}

# Each makes a file from a count of its parts.
BELOW: dict[str, Callable[[int], str | bytes]] = {
    "sentences.txt": lambda n: f"{SENTENCE} " * n,
    "token.txt": lambda n: "я" * 100 * n,
    "rows.csv": lambda n: "id,text\n" + f"1,{SENTENCE}\n" * n,
    "cell.csv": lambda n: 'text\n"' + f"{SENTENCE}\n" * n + '"',
    "rows.json": lambda n: json.dumps([{"text": SENTENCE}] * n),
    "cell.jsonl": lambda n: json.dumps({"text": f"{SENTENCE} " * n}),
    "rows.xlsx": lambda n: xlsx({"a": row("text") + row(SENTENCE) * n}),
    "sentences.conllu": lambda n: CONLLU * n,
    "line.conllu": lambda n: f"# note = {'да ' * 300 * n}\n{CONLLU}",
    "paragraphs.html": lambda n: f"<p><b>{SENTENCE}</b></p>" * n,
    "nesting.html": lambda n: f"<div>{SENTENCE}" * n,
    "paragraphs.md": lambda n: f"- *{SENTENCE}*\n" * n,
    "paragraphs.docx": lambda n: docx(f"<w:p><w:r><w:t>{SENTENCE}</w:t></w:r></w:p>" * n),
    "paragraphs.odt": lambda n: odt(f"<text:p>{SENTENCE}</text:p>" * n),
    "paragraphs.rtf": lambda n: rtf(f"{{\\b {SENTENCE}}}\\par " * n),
    "paragraphs.eml": lambda n: LETTER + f"{SENTENCE}\n\n" * n,
    "pages.pdf": lambda n: pdf(
        [[drawn(f"{SENTENCE} {at}", 50, 50 + 12 * at) for at in range(60)]] * (n // 60)
    ),
    "chat.json": lambda n: json.dumps({"name": "a", "messages": [{"text": SENTENCE}] * n}),
    "paragraphs.fb2": lambda n: fb2(f"<p>{SENTENCE}</p>" * n),
    "pages.epub": lambda n: epub({f"{page}.html": f"<p>{SENTENCE}</p>" * 10 for page in range(n // 10)}),
    "cues.srt": lambda n: f"1\n00:00:01,000 --> 00:00:02,000\n{SENTENCE}\n\n" * n,
}
PARTS = 900


def refusal(path: Path) -> tuple[float, float]:
    """The processor's seconds and the peak megabytes of the whole command, with the loading of its parser."""
    command = [sys.executable, "-m", "sostav", "parse", "-i", str(path)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        message = process.stderr.read() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
    if (
        os.waitstatus_to_exitcode(status) != 2
        or "over the limit of" not in message
        or path.name not in message
    ):
        sys.exit(f"{path.name} was not refused as it should be: {message[-500:]}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def _time() -> float:
    """A PDF is read in a child process."""
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def reading_time(name: str, content: str | bytes) -> float:
    """The processor's seconds for the way from bytes to sentences. Parsing a sentence does not depend on the file."""
    from sostav.cli.sources import Faults, Reading
    from sostav.reading.source import Source
    from sostav.reading.tables import Columns

    source = Source.of_bytes(name, content.encode() if isinstance(content, str) else content)
    reading = Reading("auto", "conllu" if name.endswith("conllu") else None, Columns(), Faults())
    start = _time()
    if not sum(1 for _ in reading.segments(source)):
        sys.exit(f"{name} gave no sentences")
    return _time() - start


def refusals(report: Report, word: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name in (name for name in PAST if word in name):
            path = Path(folder, name)
            if not os.fork():  # a child's peak memory starts from its parent's, so the parent makes no file
                path.write_bytes(PAST[name]())
                os._exit(0)
            os.wait()
            seconds, megabytes = refusal(path)
            report.ratio(f"refusing {name}", seconds, SECONDS, "s", most=1)
            report.ratio("", megabytes, MEGABYTES, "MB", most=1)


def growth(report: Report, word: str) -> None:
    for name in (name for name in BELOW if word in name):
        small, large = BELOW[name](PARTS), BELOW[name](10 * PARTS)
        # Ten small files against a large one, in turn, so that both meet the same noise.
        times = [
            (sum(reading_time(name, small) for _ in range(10)), reading_time(name, large)) for _ in range(5)
        ]
        ten_small, one_large = map(min, zip(*times, strict=True))
        report.ratio(f"ten times the {name}", one_large, ten_small / 10, "s", most=11)


if __name__ == "__main__":
    part, word = (*sys.argv[1:], "", "")[:2]
    report = Report()
    for measure in (refusals, growth):
        if part in ("", measure.__name__):
            measure(report, word)
    sys.exit(report.missed)
