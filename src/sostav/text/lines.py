"""Whether a sentence ends at a line break, where no final mark has ended it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from sostav.text.abbreviations import ITEM_NUMBER, opens_sentence
from sostav.text.clauses import clause_after, clause_before, has_verb, parts_verbs
from sostav.text.layout import NARROW, Layout
from sostav.text.marks import CLOSING, DASHES, ENDINGS, OPENING, is_emoji
from sostav.text.normalize import fold
from sostav.text.stops import as_name, begins_in_lower_case
from sostav.text.stumps import ABBREVIATIONS, TRAILING
from sostav.text.tokens import Tokens
from sostav.text.vocabulary import (
    CLUES,
    cases,
    is_name,
    is_nominal,
    is_oblique,
    is_thing,
    part_of_speech,
)

DANGLING = CLUES["dangling"]
_SUBORDINATORS = CLUES["dangling after a comma"]
_BULLETS = frozenset("•◦‣▪●■·*►→")
_POLITE = CLUES["polite"]
_LONGEST_HEADING = 20  # tokens
_TIME = re.compile(r"\d{1,2}(?::\d\d){1,2}|\d\d[./]\d\d[./]\d{2,4}")


@dataclass(slots=True)
class _Break:
    """The sentence began at the token `start`. The line `number` stops before the token `end`."""

    layout: Layout
    tokens: Tokens
    start: int
    end: int
    number: int
    last: str
    following: str

    @property
    def line_start(self) -> int:
        return self.layout.lines[self.number].first


def ends_at_line(layout: Layout, start: int, end: int) -> bool:
    tokens, number = layout.tokens, layout.breaks[end] - 1
    if _is_plainly_wrapped(layout, start, end, number):
        return False
    place = _Break(layout, tokens, start, end, number, tokens.words[end - 1], as_name(tokens.words[end]))
    return next((verdict for rule in _RULES if (verdict := rule(place)) is not None), False)


def _is_plainly_wrapped(layout: Layout, start: int, end: int, number: int) -> bool:
    """The commonest case, settled before the rules: a full line among long ones, and the next word in lower case."""
    words = layout.tokens.words
    last, word = words[end - 1], words[end]
    return (
        word[0].islower()
        and (last[0].isalnum() or last == ",")
        and not words[start][0].islower()
        and (len(word) > 1 or layout.tokens.word(end + 1) != ")")
        and layout.width(number) >= 2 * NARROW
        and layout.is_full(number)
        and not layout.follows_blank_line(end)
    )


def _blank_line(place: _Break) -> bool | None:
    """One is left in the paragraph only if it might have been a part of a page break."""
    return True if place.layout.follows_blank_line(place.end) else None


def _item(place: _Break) -> bool | None:
    """A bullet, a number or a dash opens a list item or a line of dialogue."""
    tokens, word, previous = place.tokens, place.following, place.line_start
    if word in _BULLETS or (is_emoji(word) and place.layout.lines[place.number + 1].stop > place.end + 1):
        return True
    if not _is_marker(tokens, place.end):
        return None
    mark = place.layout.marks.finals.get(place.end, place.end - 1)
    ending = tokens.words[mark][-1]
    if word in DASHES and tokens.word(place.end + 1).islower():
        # A hard wrap can fall before the author's words, or before the dash of a predicate.
        in_list = tokens.words[previous] == word and tokens.word(previous + 1).islower()
        is_stop = ending == "." and fold(tokens.word(mark - 1)) not in ABBREVIATIONS
        return in_list or ending in ":;" or is_stop or (ending.isalnum() and _opens_list(place))
    if ending in ENDINGS + ":;" or _is_marker(tokens, previous) or word == "1":
        return True
    return None if word not in DASHES else not place.layout.is_full(place.number)


def _is_marker(tokens: Tokens, index: int) -> bool:
    word, following = tokens.words[index], tokens.word(index + 1)
    if ITEM_NUMBER.fullmatch(word):
        return following in (".", ")")
    return word in DASHES or (len(word) == 1 and word.isalpha() and following == ")")


def _opens_list(place: _Break) -> bool:
    """Whether the line after the next one has the same marker as the next."""
    layout, after = place.layout, place.number + 2
    return after < len(layout.lines) and layout.first_word(after) == place.following


def _labelled_lines(place: _Break) -> bool | None:
    """Both lines start as those of a chat log or a form do: «[12:30] Маша: …», «Город: Тверь»."""
    return (
        True if _has_label(place.tokens, place.end) and _has_label(place.tokens, place.line_start) else None
    )


def _has_label(tokens: Tokens, index: int) -> bool:
    words = tokens.words[index : index + 3]
    return bool(_TIME.fullmatch(words[words[0] == "[" and len(words) > 1])) or (
        words[0].istitle() and ":" in words
    )


def _unfinished(place: _Break) -> bool | None:
    """The break is inside quotes, or next to a word or a mark that cannot be at the edge of a sentence."""
    last, word = place.last, place.following
    if place.end in place.layout.marks.enclosed or word[0] in ",;:)]»%" or word[0] in ENDINGS:
        return False
    if last in DANGLING or (place.end == place.start + 1 and fold(last) in DANGLING):
        return False
    if last in _SUBORDINATORS and place.tokens.word(place.end - 2) == ",":
        return False
    if last == "," or last in DASHES or last in ("№", "§") or (last in OPENING and last not in CLOSING):
        return None if place.end - 1 in place.layout.marks.smileys else False
    return False if last == ":" and word in OPENING else None


def _after_mark(place: _Break) -> bool | None:
    """The mark did not end the sentence, but a short line does: «Цена 300 р.⏎Москва», «не знаю...⏎посмотрим»."""
    layout = place.layout
    mark = layout.marks.finals.get(place.end)
    if mark is None:
        return None
    if layout.is_full(place.number) and layout.width(place.number) >= NARROW:
        return mark in layout.marks.smileys and not layout.flows_on(place.number, to_mark=True)
    if place.tokens.words[mark] == ".":  # of an abbreviation, an initial or the number of an item
        is_unit = place.tokens.word(mark - 2)[-1:].isdigit() or fold(place.tokens.word(mark - 1)) in TRAILING
        return is_unit and not layout.reaches_mark(place.number)
    return place.last not in CLOSING or not place.following.islower()


def _colon(place: _Break) -> bool | None:
    """A list without markers: «Купить:⏎хлеб;⏎сыр»."""
    if place.last not in (":", ";"):
        return None
    layout, number = place.layout, place.number
    if layout.is_verse(number):
        return False
    above, below = (place.tokens.word(end - 1) for end in (place.line_start, layout.lines[number + 1].stop))
    in_list = above in (":", ";") or below == ";"
    return in_list or not (layout.flows_on(number, to_mark=True) and layout.width(number) >= NARROW)


def _capitals(place: _Break) -> bool | None:
    """A heading in capitals, above a line that is not."""
    if place.last.islower():
        return None
    line, below = place.layout.lines[place.number : place.number + 2]
    heading, text = ("".join(place.tokens.words[one.first : one.stop]) for one in (line, below))
    is_heading = heading.isupper() and place.start >= line.first - _LONGEST_HEADING and len(heading) > 4
    return True if is_heading and not text.isupper() and not text[0].islower() else None


def _lower_case(place: _Break) -> bool | None:
    """Lines in lower case go on, unless they are ragged and nothing closes them, as in a chat or a list."""
    if not place.following[0].islower() or not place.following[0].isalpha():
        return None
    layout, number = place.layout, place.number
    is_wrapped = layout.width(number) >= NARROW and layout.flows_on(number, to_mark=False)
    if begins_in_lower_case(place.tokens, place.start):
        return not (is_wrapped and (layout.is_among_wrapped(number) or layout.flows_on(number, to_mark=True)))
    if is_wrapped or len(layout.lines) == 2 or layout.reaches_mark(number):
        return False
    return not (layout.width(number) >= NARROW and layout.is_full(number) and layout.is_among_wrapped(number))


def _verse(place: _Break) -> bool | None:
    return False if place.layout.is_verse(place.number) else None


def _capital(place: _Break) -> bool | None:
    """Before a capital, a line goes on if it is full and the word may have that capital anywhere."""
    layout, number, word = place.layout, place.number, place.following
    if opens_sentence(place.tokens, place.end) and word.lower() not in _POLITE:
        return True
    is_common = word.istitle() and not is_name(word)
    if is_common and not is_nominal(word) and word.lower() not in _POLITE:
        return True
    among_wrapped = layout.is_among_wrapped(number)
    if not layout.flows_on(number, to_mark=not among_wrapped):
        return True
    if among_wrapped:
        return False
    if word.istitle() and not is_common and is_oblique(word):  # «встретили⏎Ивана»
        return parts_verbs(place.tokens, place.start, place.end, place.end)
    if (verdict := _by_verbs(place)) is not None:
        return verdict
    return not _continues_phrase(place) if is_common else layout.width(number) < NARROW


def _continues_phrase(place: _Break) -> bool:
    """«депутатами⏎Государственной думы», «Российская⏎Федерация»."""
    if is_oblique(place.following) and "Gen" in cases(place.following):
        return True
    return place.last.istitle() and part_of_speech(place.last) == "ADJ" and place.end > place.start + 1


def _by_verbs(place: _Break) -> bool | None:
    """Where lengths cannot tell: a clause has one verb, and a heading names a thing and has none."""
    has_verb_above = has_verb(clause_before(place.tokens, place.start, place.end))
    if not has_verb(clause_after(place.tokens, place.end)):
        return False if has_verb_above and is_name(place.following) else None
    if has_verb_above:
        return True
    return True if place.following.istitle() and _is_heading(place) else None


def _is_heading(place: _Break) -> bool:
    if place.end - place.start > _LONGEST_HEADING:
        return False
    words = place.tokens.words[place.start : place.end]
    if not all(word[0].isalnum() for word in words) or has_verb(words):
        return False
    topic = next((word for word in words if part_of_speech(word) != "ADJ"), "")
    return is_thing(topic) and "Nom" in cases(topic)


_RULES: list[Callable[[_Break], bool | None]] = [
    _blank_line,
    _item,
    _labelled_lines,
    _unfinished,
    _after_mark,
    _colon,
    _capitals,
    _lower_case,
    _verse,
    _capital,
]
