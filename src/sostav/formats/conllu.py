"""`conllu`: the repaired dependency tree, with each word's sentence part in MISC."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

from sostav.dependency.tags import MEMBER, Features
from sostav.formats.base import Format, Style
from sostav.grammar.convert import GIVEN
from sostav.text.characters import SPACES
from sostav.units.sentence import Sentence, Token

_BLANKS = re.compile(rf"[{SPACES}]{{2,}}|[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_PLAIN_GAP = re.compile("[ \xa0\u2002-\u200a\u202f]+")


def _one_line(text: str) -> str:
    return _BLANKS.sub(" ", text).strip()


def _form(token: Token) -> str:
    return _one_line(token.text) or "_"


def _gaps(sentence: Sentence) -> Iterator[str]:
    """What stands after each token but the last. `# text` may have only blanks there."""
    for token, after in pairwise(sentence.tokens):
        gap = sentence.text[token.end : after.start]
        is_apart = gap or unicodedata.combining(_form(after)[0])  # or the mark would join the token before it
        yield gap if _PLAIN_GAP.fullmatch(gap) else " " if is_apart else ""


def _misc(token: Token, kept: list[str]) -> str:
    repaired = [f"RawHead={token.raw_head}"] if token.raw_head != token.head else []
    return "|".join([f"Part={token.part}", *repaired, *kept])


def _columns(token: Token) -> list[str]:
    """From LEMMA to FEATS. The models see U+FFFD for a stray accent, and the format forbids that character."""
    lemma = _form(token) if token.lemma == "\ufffd" else _one_line(token.lemma)
    feats = token.feats
    if MEMBER in feats:
        feats = Features(pair for pair in feats.items() if pair[0] != MEMBER)
    return [lemma or "_", token.upos, "_", str(feats)]


def _own_rows(sentence: Sentence, gaps: list[str]) -> Iterator[list[str]]:
    for token, gap in zip(sentence.tokens, gaps, strict=True):
        given = [f"{MEMBER}={token.feats[MEMBER]}"] if MEMBER in token.feats else []
        misc = _misc(token, given if gap else [*given, "SpaceAfter=No"])
        yield [str(token.id), _form(token), *_columns(token), str(token.head), token.deprel, "_", misc]


def _given_rows(sentence: Sentence, rows: tuple[tuple[str, ...], ...]) -> Iterator[list[str]]:
    """The rows of the file that the sentence came from: ranges, empty nodes, XPOS, DEPS and MISC survive."""
    for row in map(list, rows):
        if row[0].isdigit():
            token = sentence.tokens[int(row[0]) - 1]
            if sentence.parser != GIVEN:  # the file gave only the tokens
                row[2], row[3], _, row[5] = _columns(token)
            kept = [item for item in row[9].split("|") if item != "_" and not item.startswith("Part=")]
            row[6], row[7], row[9] = str(token.head), token.deprel, _misc(token, kept)
        yield row


def _lacks(comments: tuple[str, ...], name: str) -> bool:
    return not any(re.match(rf"#\s*{name}\s*=", comment) for comment in comments)


def write(sentence: Sentence, style: Style, number: int) -> str:
    """The format wants composed letters, and an id that no other sentence has: a row's id is not such."""
    comments, given = sentence._conllu or ((), None)
    lines, gaps = list(comments), [*_gaps(sentence), " "]
    if sentence.id is not None and not given:
        lines.append(f"# id = {_one_line(str(sentence.id))}".rstrip())
    if _lacks(comments, "sent_id"):
        lines.append(f"# sent_id = {number}")
    if _lacks(comments, "text"):
        text = "".join(_form(token) + gap for token, gap in zip(sentence.tokens, gaps, strict=True))
        lines.append(f"# text = {text.rstrip()}")
    if sentence.defects:
        lines.append(f"# defects = {' '.join(sentence.defects)}")
    lines += map("\t".join, _given_rows(sentence, given) if given else _own_rows(sentence, gaps))
    return unicodedata.normalize("NFC", "\n".join(lines)) + "\n\n"


FORMAT = Format(write)
