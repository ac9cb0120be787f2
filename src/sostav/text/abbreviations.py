"""Dots that belong to the word before them: abbreviations, initials and the numbers of list items."""

import re

from razdel.segmenters.sokr import HEAD_SOKRS, INITIALS, SOKRS

from sostav.text.normalize import fold
from sostav.text.tokens import Tokens


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# These stand before a name or a number, so a capital after them proves nothing.
LEADING = frozenset(HEAD_SOKRS | INITIALS) | _words("доц реж табл илл наб пгт дер франц свт прп ген st jr")
ABBREVIATIONS = LEADING | SOKRS | _words("чел шт экз ед мн трлн мм кг мл ил род примеч вып англ мес etc")
# With a capital these open a sentence: they are never names.
OPENERS = _words(
    """я ты он она оно они мы вы его ее их ему ей мне меня нам нас вам это этот эта эти этого этом тот те
    там тут здесь тогда потом затем теперь сейчас позже однако поэтому также тоже так все еще уже
    кто что как где когда почему зачем если хотя но а и да нет не ни вот даже только
    в во на с со к по о об у за из от до для при после перед через без под над"""
)
ITEM_NUMBER = re.compile(r"\d{1,3}(?:\.\d{1,3})*|[IVX]{1,5}")
_CONSONANTS = re.compile("[бвгджзклмнпрстфхцчшщ]+")


def opens_sentence(tokens: Tokens, index: int) -> bool:
    """Whether the token is a capitalised function word, and not an initial such as «В.»."""
    word = tokens.word(index)
    return word.istitle() and fold(word) in OPENERS and tokens.word(index + 1) != "."


def attach_dots(sentence: Tokens) -> Tokens:
    """Make one token of each abbreviation and its dot, unless that dot is the sentence's last mark."""
    if "." not in sentence.words[:-1]:
        return sentence
    last_word = len(sentence.words) - 1
    while last_word and not (
        sentence.words[last_word][0].isalnum() or sentence.words[last_word][0] in ".?!…"
    ):
        last_word -= 1
    joined = Tokens([], [])
    for index, (span, word) in enumerate(zip(*sentence, strict=True)):
        if word == "." and index < last_word and _belongs_to_word(sentence, index):
            joined.spans[-1] = (joined.spans[-1][0], span[1])
            joined.words[-1] += word
        else:
            joined.spans.append(span)
            joined.words.append(word)
    return joined


def _belongs_to_word(sentence: Tokens, dot: int) -> bool:
    word, following = sentence.word(dot - 1), sentence.word(dot + 1)
    if not sentence.touches_previous(dot) or len(word) > 20:
        return False
    if dot == 1 and ITEM_NUMBER.fullmatch(word):
        return True
    stem = word.rpartition("-")[2]
    if not stem.isalpha() or opens_sentence(sentence, dot + 1):
        return False
    if len(stem) == 1:
        return stem != "я"
    return fold(stem) in ABBREVIATIONS or following in (",", ";", ":") or bool(_CONSONANTS.fullmatch(stem))
