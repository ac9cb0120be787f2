"""The marks that part direct speech from the author's words, and the quotation marks."""

from collections.abc import Iterable
from typing import Final

from sostav.lexicon import lists
from sostav.punctuation.rules.places import Finding, Place, Quoting
from sostav.syntax.links import SPEECH
from sostav.syntax.spelling import DASH, is_final
from sostav.syntax.tree import QUOTES

REPLY: Final = Finding("speech", "Тире в начале строки открывает реплику диалога.")


def _is_capital(at: Place) -> bool:
    return at.tokens[at.right.id - 1].text[0].isupper()


def _opens_speech(at: Place) -> bool:
    """«Он сказал: „Иди“»."""
    if ":" not in at.marks:
        return False
    after = at.marks[at.marks.index(":") + 1 :]
    part = at.left.part
    is_said = part is not None and any(
        word.lemma in lists.SPEECH_VERBS for word in part.words if word.id < at.right.id
    )
    if DASH in after:
        return True
    if not QUOTES.isdisjoint(after):
        is_title = at.later.rel in {"appos", "conj"} and not at.clauses
        return is_said or not is_title
    return is_said and _is_capital(at) and at.right.upos not in {"PROPN", "X"}


def _names_the_speaker(at: Place) -> bool:
    """«сказал он», «тихо ответила мать», «раздался голос»: the verb comes before its subject."""
    verb = next((word for word in at.ahead if word.verb_form == "Fin"), None)
    if verb is None:
        return False
    subject = verb.child("nsubj")
    if verb.lemma in lists.SPEECH_VERBS:
        return subject is None or subject.id > verb.id
    if subject is None or subject.id < verb.id or verb.feats.get("Tense") != "Past" or at.right.rel == "cc":
        return False
    return subject.is_animate or (at.tree.forms[1] == DASH and verb is at.right)


def _opens_authors_words(at: Place) -> bool:
    is_reported = any(word.part and word is word.part.head and word.part.reports for word in at.beginning)
    if DASH not in at.marks:
        return is_reported and not QUOTES.isdisjoint(at.marks)
    before = at.marks[: at.marks.index(DASH)]
    is_closed = not QUOTES.isdisjoint(before)
    if any(map(is_final, before)):
        return is_closed or (not _is_capital(at) and before != ["."]) or _names_the_speaker(at)
    if "," not in before:
        return is_reported or (is_closed and _names_the_speaker(at) and at.right.lemma in lists.SPEECH_VERBS)
    is_found = at.clauses is not None and at.clauses[1].link == SPEECH
    return is_reported or _names_the_speaker(at) or (is_found and (is_closed or at.tree.forms[1] == DASH))


def seams(places: Iterable[Place]) -> dict[int, Finding]:
    """The places where the speech and the author's words meet, by the id of the word after each."""
    found, authors = {}, None
    for at in places:
        if authors and DASH in at.marks[1:]:
            words = at.quote(authors.right.id, at.left.id)
            found[at.right.id] = Finding("speech", f"После слов автора {words} прямая речь продолжается.")
            authors = None
        elif _opens_speech(at):
            says = f"Прямая речь {at.what_follows} стоит после слов автора, поэтому перед ней ставится двоеточие."
            found[at.right.id], authors = Finding("speech", says), None
        elif _opens_authors_words(at):
            says = f"Слова автора {at.next_words} стоят после прямой речи и отделяются от неё."
            found[at.right.id], authors = Finding("speech", says), at
        elif at.marks[-1] == DASH and _is_capital(at) and any(map(is_final, at.marks)):
            found[at.right.id] = Finding("speech", f"Тире открывает реплику {at.next_words}.")
    return found


def quoted(text: Quoting, first: int, last: int, seams: Iterable[int]) -> Finding:
    """Of the quotation marks around these tokens. One of the two may be in another sentence."""
    tree = text.tree
    words = [word for word in tree.words if first <= word.id <= last]
    if not words:
        return Finding("quotation", "Кавычки выделяют цитату или название.")
    inside = text.quote(words[0].id, words[-1].id)
    following = next((word.id for word in tree.words if word.id > last), 0)
    if any(words[0].id <= seam <= max(following, last) for seam in seams):
        return Finding("speech", f"Прямая речь {inside} заключается в кавычки.")
    is_capital = text.tokens[words[0].id - 1].text[0].isupper()
    if any(word.verb_form == "Fin" and word.rel != "fixed" for word in words):
        return Finding("quotation", f"Чужие слова {inside} приведены дословно и заключаются в кавычки.")
    if is_capital:
        return Finding("quotation", f"Название {inside} заключается в кавычки.")
    return Finding(
        "quotation", f"В кавычки заключено чужое, условное или необычно употреблённое выражение {inside}."
    )
