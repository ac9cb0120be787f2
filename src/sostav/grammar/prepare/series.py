"""One shape for coordination: every member of a series hangs on the first."""

from operator import attrgetter

from sostav.grammar import lexicon
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.word import NOUNS, SUBJECTS, Word, by_position

_PERSONS = {"я": "1", "мы": "1", "ты": "2", "вы": "2", "он": "3", "она": "3", "оно": "3", "они": "3"}


def is_own_clause(word: Word, head: Word) -> bool:
    """Whether a conjunct cannot share the subject of its head, be that subject named or understood."""
    if word.has_subject or (word.elliptic and head.has_subject and word.case == "Nom"):
        return True
    if not head.is_clause:
        return head.upos in NOUNS and word.is_clause and word.upos not in NOUNS  # «Зима, и идёт снег»
    if head.upos == "VERB" and head.verb_form == "Fin":
        is_bare_infinitive = word.verb_form == "Inf" and not (
            word.copula or head.child("xcomp") or head.child("csubj")
        )
        if is_bare_infinitive or _is_bare_nominative(word):  # «Сын болеет, что делать», «Стемнело, тишина»
            return True
    if _is_subjectless(word) or _is_subjectless(head):
        has_its_own = any(dep.rel in SUBJECTS and dep.id < word.id for dep in head.deps)
        return has_its_own or _is_personal(head) or _is_personal(word)
    if not word.is_clause:
        return False
    own, others = _agreement(word), _agreement(head)
    return any(own[name] != others[name] for name in own.keys() & others.keys())


def _is_bare_nominative(word: Word) -> bool:
    return (
        word.upos == "NOUN"
        and word.case == "Nom"
        and not (word.copula or word.child("advmod") or word.preposition)
    )


def _is_subjectless(word: Word) -> bool:
    """«смеркается», «нельзя», «денег нет»"""
    if word.form in lexicon.PREDICATIVES or word.lemma in lexicon.SUBJECTLESS_VERBS:
        return True
    if word.form not in lexicon.STATE_WORDS:
        return False
    is_adjective = word.child("nsubj") or (word.rel == "conj" and word.head.is_short)  # «дело ново и трудно»
    return not is_adjective


def _is_personal(word: Word) -> bool:
    """Whether a predicate has a subject, or a form that implies one."""
    if _is_subjectless(word) or not word.is_clause:
        return False
    form = _agreement(word)
    implied = (
        form.get("Number") == "Plur" or form.get("Gender", "Neut") != "Neut" or form.get("Person", "3") != "3"
    )
    return implied or word.child("nsubj") is not None


def _agreement(predicate: Word) -> dict[str, str]:
    """The number, gender and person that a predicate wants of its subject, as far as the sentence shows them."""
    found = {}
    subject = predicate.child("nsubj")
    if subject and not subject.child("conj") and (subject.upos == "NOUN" or subject.form in _PERSONS):
        found["Person"] = _PERSONS.get(subject.form, "3")
    agreeing = predicate.copula or (predicate if predicate.verb_form == "Fin" or predicate.is_short else None)
    if agreeing:
        found |= {
            name: agreeing.feats[name] for name in ("Number", "Gender", "Person") if name in agreeing.feats
        }
    if found.get("Number") == "Plur":
        found.pop("Gender", None)
    return found


def regroup_conjuncts(draft: Draft) -> None:
    """Hang a series on its first member, unless a later one has a subject or a preposition to share."""
    if "conj" not in map(attrgetter("rel"), draft.words.values()):
        return
    words = draft.root.subtree()
    conjuncts = [word for word in words if word.rel == "conj"]
    for word in conjuncts:
        if _continues_the_outer_series(word):
            word.head.head.adopt(word)
    for first in dict.fromkeys(word.head for word in conjuncts):
        series = [dep for dep in first.deps if dep.rel == "conj"]
        if len(series) < 2:
            continue
        series.sort(key=by_position)
        _share_subjects(first, series)
        _share_prepositions(series)
        last = series[-1]
        if last.lemma in lexicon.SUMMARY_WORDS and draft.forms[last.id - 1] == DASH:
            last.rel = "appos"
    if DASH in draft.forms:
        _raise_summary_words(words, draft)


def _continues_the_outer_series(word: Word) -> bool:
    """Whether it hangs on a conjunct only as a link of a chain. «Чай или кофе и сок» is a series in a series."""
    head = word.head
    if head.rel != "conj" or head.enclosure:
        return False
    own, outer = word.child("cc"), head.child("cc")
    return own is None or outer is None or own.form == outer.form or word.has_subject


def _share_subjects(first: Word, series: list[Word]) -> None:
    """«Гром стих, дети вышли и побежали»: a predicate hangs on the clause whose subject it shares."""
    clause = first
    for word in series:
        if is_own_clause(word, clause):
            clause = word
        elif clause is not first:
            clause.adopt(word)


def _share_prepositions(series: list[Word]) -> None:
    """«в комнатах, на диванах и коврах»: a noun hangs on the member whose preposition it shares."""
    holder: Word | None = None
    for word in series:
        if word.upos not in NOUNS or word.is_clause:
            holder = None
        elif word.preposition:
            holder = word
        elif holder and word.case == holder.case:
            holder.adopt(word)


def _raise_summary_words(words: list[Word], draft: Draft) -> None:
    """«поля, леса — всё»: the summary word heads, as it does before a list."""
    for word in words:
        summary = word.rel == "appos" and word.lemma in lexicon.SUMMARY_WORDS
        if summary and draft.forms[word.id - 1] == DASH and word.head.child("conj") and word.head.rel:
            draft.promote(word, word.head, "appos")
