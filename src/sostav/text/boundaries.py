"""Where the sentences of a paragraph end: at final marks, by the rules here, and at the ends of some lines."""

import re
from collections.abc import Iterator

from sostav.lexicon.lists import SPEECH_VERBS
from sostav.text import vocabulary
from sostav.text.abbreviations import ITEM_NUMBER, is_clause_number, opens_sentence
from sostav.text.clauses import clause_after, has_verb
from sostav.text.dots import ends_after_short_form
from sostav.text.layout import Layout
from sostav.text.lines import DANGLING, ends_at_line
from sostav.text.marks import CLOSING, DASHES, ENDINGS, OPENING, Marks, find_marks, is_emoji
from sostav.text.normalize import fold
from sostav.text.stops import Rule, Stop, as_name, first_verdict
from sostav.text.stumps import is_abbreviation
from sostav.text.tokens import Tokens
from sostav.text.unmarked import unmarked_ends
from sostav.text.vocabulary import CLUES, is_known, is_name, is_nominal, is_oblique

_NUMBERED = CLUES["numbered"]
_BRANDS = CLUES["brand"]
_DOMAINS = CLUES["domain"]
_CRIES = CLUES["cry"]
_RUSSIAN_WORD = re.compile("[А-яЁё][А-яЁё-]*")


def sentence_ends(text: str, tokens: Tokens, column: int = 0) -> Iterator[int]:
    """The index after the last token of each sentence. The text starts at `column` of its first line."""
    words = tokens.words
    marks = find_marks(text, tokens)
    unmarked = set(unmarked_ends(marks))
    if not unmarked and marks.finals.keys() <= {len(words)} and text.isprintable():
        yield from [len(words)] if words else []  # one line, with no mark inside
        return
    layout = Layout(marks, column)
    start = 0
    for end in sorted(marks.finals.keys() | layout.breaks.keys() | unmarked):
        if end == len(words) or end in layout.bridged:
            continue
        if (
            (end in marks.finals and _ends_at_mark(marks, start, end))
            or (end in layout.breaks and ends_at_line(layout, start, end))
            or (end in unmarked and end > start + 1)
        ):
            yield end
            start = end
    if words:
        yield len(words)


def _ends_at_mark(marks: Marks, start: int, end: int) -> bool:
    tokens, mark = marks.tokens, marks.finals[end]
    if mark == end - 1 > start and end not in marks.enclosed and _is_plain_full_stop(tokens, mark):
        return True
    stop = Stop(
        marks, tokens, start, mark, end, tokens.word(mark - 1), tokens.words[mark], as_name(tokens.words[end])
    )
    return first_verdict(_RULES, stop) is not False


def _is_plain_full_stop(tokens: Tokens, mark: int) -> bool:
    """The commonest case, settled before the rules: a whole word, a dot, a blank and a capital."""
    before, sign, following = tokens.words[mark - 1 : mark + 2]
    return (
        sign == "."
        and following[0].isupper()
        and not tokens.touches_previous(mark + 1)
        and len(before) > 1
        and before.isalpha()
        and before.islower()
        and (opens_sentence(tokens, mark + 1) or not is_abbreviation(before))
    )


def _nothing_to_end(stop: Stop) -> bool | None:
    """The mark opens the sentence, stands between quotes or brackets, or has another mark after it."""
    if stop.mark <= stop.start or stop.end in stop.marks.enclosed or stop.following in ",:;/":
        return False
    if stop.following[0] in ENDINGS:  # unless it opens the next sentence: «Он вздохнул. …На перемене»
        tokens, after = stop.tokens, stop.end + 1
        is_opening = tokens.word(after).istitle() and tokens.touches_previous(after)
        return None if is_opening and not tokens.touches_previous(stop.end) else False
    return None


def _smiley(stop: Stop) -> bool | None:
    """A smiley is a final mark, unless it stands for a word: «Я ❤️ Москву», «купила 🍎 и 🍐»."""
    if stop.mark not in stop.marks.smileys:
        return None
    said = stop.tokens.words[max(stop.start, stop.mark - 8) : stop.mark]
    if not any(word[0].isalpha() for word in said) or fold(stop.before) in DANGLING:
        return False
    word = (
        stop.tokens.word(stop.end + 1)
        if stop.following in DASHES or stop.following in '«"'
        else stop.following
    )
    if word[:1].isupper():
        is_governed = is_emoji(stop.sign) and is_name(word) and is_oblique(word)
        return not is_governed or has_verb(clause_after(stop.tokens, stop.end))
    if word[:1] == "@" or is_emoji(word):
        return True
    if not word[:1].islower() or word != stop.following or word.isascii():
        return False
    return not is_emoji(stop.sign) and word not in ("и", "или", "что", "чтобы")


def _clause_number(stop: Stop) -> bool | None:
    """«в пункте 4.1. договора», «пп. 2.1. – 2.3. настоящих Правил», «п. 3.2. ГК»."""
    if stop.sign != "." or not ITEM_NUMBER.fullmatch(stop.before) or stop.end > stop.mark + 1:
        return None
    word, after = stop.following, stop.tokens.word(stop.end + 1)
    if not is_clause_number(stop.tokens, stop.mark - 1):
        return False if "." in stop.before and word.islower() and not stop.began_in_lower_case else None
    if word[0].islower() or word == "(" or (word in DASHES and after[:1].isdigit()):
        return False
    if word.isupper() and len(word) > 1:
        return False if not is_known(word) and not has_verb(clause_after(stop.tokens, stop.end)) else None
    return False if _names_document(stop) else None


def _names_document(stop: Stop) -> bool:
    """Whether a genitive such as «Договора» or «Общих условий» follows. «Правила действуют» starts a sentence."""
    words = stop.tokens.words[stop.end : stop.end + 3]
    noun = next((word for word in words if vocabulary.part_of_speech(word) not in ("ADJ", "DET")), "")
    if CLUES["document"].isdisjoint(vocabulary.lemmas(noun)) or "Gen" not in vocabulary.cases(words[0]):
        return False
    return "Nom" not in vocabulary.cases(words[0]) or not stop.parts_verbs


def _item_number(stop: Stop) -> bool | None:
    """«1. Встать», «Условия: 1. Встать», and a heading with its number: «Статья 5. Права жильцов»."""
    if stop.sign != "." or not ITEM_NUMBER.fullmatch(stop.before):
        return None
    label = stop.tokens.words[stop.start : stop.mark - 1] if stop.mark - stop.start < 4 else None
    if label is not None and not any(word[0].isalnum() or word == "§" for word in label):
        return False
    if label and fold(label[0]) in _NUMBERED and label[1:] in ([], ["."], ["№"]):
        return None if stop.marks.starts_line(stop.end) or _is_statement(stop.marks, stop.end) else False
    return False if stop.before == "1" and stop.earlier(2) == ":" and stop.earlier(3).isalpha() else None


def _is_statement(marks: Marks, start: int) -> bool:
    """Whether the text from here has a verb, and then a final mark on the same line."""
    words = marks.tokens.words
    for index in range(start + 1, min(start + 40, len(words))):
        if marks.starts_line(index):
            break
        if words[index][0] in ENDINGS:
            return has_verb(words[start:index])
    return False


def _no_space(stop: Stop) -> bool | None:
    """A space may be forgotten between Russian words, but «Яндекс.Карты» and «os.Path» are names."""
    if not stop.tokens.touches_previous(stop.end):
        return None
    before, word = stop.before, stop.following
    if word == "«" and before.islower() and stop.tokens.word(stop.end + 1).istitle():
        return None
    if not _RUSSIAN_WORD.fullmatch(word) or fold(before) in _BRANDS or fold(word) in _DOMAINS:
        return False
    if before.isascii() and before.isalpha():
        return None if word.istitle() and not is_nominal(word) else False
    return None if word.istitle() or (len(before) > 2 and is_known(before) and is_known(word)) else False


def _authors_words(stop: Stop) -> bool | None:
    """«Куда?» — спросил он."""
    if stop.following in DASHES:
        later = stop.tokens.words[stop.end + 1 : stop.end + 3]
        return (
            False
            if next((as_name(word)[0].islower() for word in later if word[0].isalnum()), False)
            else None
        )
    is_quoted = stop.tokens.words[stop.end - 1] in CLOSING - {"]"}
    return False if is_quoted and stop.following[0].islower() else None


def _title(stop: Stop) -> bool | None:
    """A title or an aside: роман «Что делать?» Чернышевского."""
    opener = stop.marks.openers.get(stop.end - 1, stop.start)
    if not stop.start < opener < stop.mark or stop.sign == "." or opens_sentence(stop.tokens, stop.end):
        return None
    return False if stop.tokens.words[opener - 1][0].isalnum() else None


def _ellipsis(stop: Stop) -> bool | None:
    """It is a pause before a word in lower case, before a number, and after a preposition."""
    if "…" not in stop.sign and ".." not in stop.sign:
        return None
    if stop.before in OPENING and stop.tokens.touches_previous(stop.end):
        return False  # «…Выше
    if stop.following[0].islower() or stop.following[0].isdigit():
        return False
    return False if stop.before in DANGLING and is_name(stop.following) else None


def _lower_case(stop: Stop) -> bool | None:
    """A sentence starts in lower case after a whole word, but not after a cry: «Ах! какой день»."""
    word = stop.following
    if not word[0].islower() and word[0] not in "@#":
        return None
    if not _RUSSIAN_WORD.fullmatch(word):
        # An address or a formula goes with the text before it, but the name of a program may be a subject.
        is_name_of_program = word.isascii() and word.isalpha() and len(word) > 2 and is_known(stop.before)
        return word[0] in "@#" or (is_name_of_program and has_verb(clause_after(stop.tokens, stop.end)))
    if stop.sign == ".":
        is_item = bool(ITEM_NUMBER.fullmatch(stop.before)) and not stop.earlier(2).isalpha()
        return not is_item and not (stop.before.isascii() and stop.before.istitle() and len(stop.before) < 5)
    is_cry = fold(stop.before) in _CRIES or fold(stop.earlier(2)) == "боже"
    if is_cry or (stop.before.isascii() and stop.before.isalpha()):
        return False  # Yahoo! купила
    if stop.began_in_lower_case:
        return True
    is_remark = not SPEECH_VERBS.isdisjoint(vocabulary.lemmas(word)) and "Past" in vocabulary.tenses(word)
    return not is_remark and stop.tokens.words[stop.start] not in DASHES


_RULES: list[Rule] = [
    _nothing_to_end,
    _smiley,
    _clause_number,
    _item_number,
    _no_space,
    _authors_words,
    _title,
    _ellipsis,
    ends_after_short_form,
    _lower_case,
]
