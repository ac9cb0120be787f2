"""`conllu`: the repaired dependency tree, with each word's sentence part in MISC."""

import re
from collections.abc import Iterator

from sostav.formats.base import Format, Style
from sostav.units.sentence import Sentence, Token

_BREAKS = re.compile(r"\s*[\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029]\s*")


def _one_line(text: str) -> str:
    return _BREAKS.sub(" ", text)


def _misc(token: Token, kept: list[str]) -> str:
    repaired = [f"RawHead={token.raw_head}"] if token.raw_head != token.head else []
    return "|".join([f"Part={token.part}", *repaired, *kept])


def _own_rows(sentence: Sentence) -> Iterator[list[str]]:
    for token, after in zip(sentence.tokens, (*sentence.tokens[1:], None), strict=True):
        misc = _misc(token, ["SpaceAfter=No"] if after and after.start == token.end else [])
        word = [_one_line(token.text), _one_line(token.lemma) or "_", token.upos, "_", str(token.feats)]
        yield [str(token.id), *word, str(token.head), token.deprel, "_", misc]


def _given_rows(sentence: Sentence, rows: tuple[tuple[str, ...], ...]) -> Iterator[list[str]]:
    """The rows of the file that the sentence came from: ranges, empty nodes, XPOS, DEPS and MISC survive."""
    for row in map(list, rows):
        if row[0].isdigit():
            token = sentence.tokens[int(row[0]) - 1]
            kept = [item for item in row[9].split("|") if item != "_" and not item.startswith("Part=")]
            row[6], row[7], row[9] = str(token.head), token.deprel, _misc(token, kept)
        yield row


def write(sentence: Sentence, style: Style, number: int) -> str:
    comments, given = sentence._conllu or ((), None)
    lines = list(comments)
    if sentence.id is not None and not given:
        lines.append(f"# id = {_one_line(str(sentence.id))}")
    if not any(re.match(r"#\s*text\s*=", comment) for comment in comments):
        lines.append(f"# text = {_one_line(sentence.text)}")
    if sentence.defects:
        lines.append(f"# defects = {' '.join(sentence.defects)}")
    lines += map("\t".join, _given_rows(sentence, given) if given else _own_rows(sentence))
    return "\n".join(lines) + "\n\n"


FORMAT = Format(write)
