"""Where school and Universal Dependencies choose different heads, the tree is turned the school's way."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.forms import ESTIMATING, is_counted, names_a_condition
from sostav.syntax.given import keeps_its_shape
from sostav.syntax.nodes import NOUNS, Node
from sostav.syntax.tree import QUOTES, Tree, preposition_of
from sostav.text.pairs import find_pairs

# What describes a noun itself, and so stays with it when another word takes its place in the clause.
_OF_THE_NOUN = ("amod", "det", "nmod", "nummod", "flat", "fixed", "compound", "appos", "acl", "case")
_SETTLED: Final = frozenset(
    ("amod", "det", "case", "nmod", "obl", "iobj", "cc", "mark", "root", "acl", "advcl")
)
_PLACES: Final = frozenset(("где?", "куда?", "откуда?", "когда?"))
_OF_PLACE: Final = frozenset(("у", "в", "на", "под", "над", "перед", "между", "при", "до", "через"))
_BESIDE: Final = frozenset(("advcl", "parataxis", "acl"))
_WHAT_MATTERS = ("то", "тот", "это", "что")  # «дело в том»


def _tells_when(word: Node) -> bool:
    """«Это было летом»; but «Это было лучшим летом» tells what it was."""
    is_bare = not any(dep.lemma in {"самый", "лучший", "хороший"} for dep in word.deps)
    return word.case == "Ins" and word.lemma in lists.TIME_NOUNS and is_bare


def _tells_where(word: Node) -> bool:
    """«на полке», «у нас», «здесь»; but «в восторге» and «без шапки» tell what someone is like."""
    case = word.child("case")
    if case is None:
        is_adverb = word.upos == "ADV" or bool(word.phrase) or _tells_when(word)
        is_state = word.child("xcomp") or (word.form in lists.STATE_WORDS and not word.child("nsubj"))
        return is_adverb and not is_state and lists.ADVERBS.get(word.phrase or word.form) in _PLACES
    preposition = preposition_of(case)
    if names_a_condition(word, preposition) or (preposition == "в" and word.lemma in _WHAT_MATTERS):
        return False
    if preposition in {"около", "до"} and is_counted(word):  # «около ста метров»
        return False
    if preposition in {"за", "с"}:  # «что за шум» tells what it is, and «он с нами» where
        return word.case != "Nom" if preposition == "за" else word.case == "Ins" and word.is_animate
    return preposition in _OF_PLACE or lists.PREPOSITIONS.get(preposition) in _PLACES


def _is_said_to_exist(word: Node) -> bool:
    is_a_noun = word.upos in NOUNS and word.form not in lists.STATE_WORDS
    return (
        is_a_noun and word.group_case in {"Nom", "Gen"} and not word.child("csubj", "expl", "case", "xcomp")
    )


def _being_is_the_predicate(word: Node) -> None:
    """«Книга была на полке», «Была зима»: «быть» means existence and is no copula."""
    copula, subject = word.child("cop"), word.child("nsubj")
    if _tells_where(word):
        has_a_verb = any(dep.verb_form == "Fin" and not dep.child("nsubj") for dep in word.having(("conj",)))
        heir = copula or (None if has_a_verb else subject)  # «Он в отпуске и отдыхает» has two predicates
        if heir:
            heir.replace(word, "advmod" if word.upos == "ADV" else "obl", _OF_THE_NOUN)
            heir.is_remnant = copula is None
            for dep in [dep for dep in heir.deps if dep.form == "не" and dep.id + 1 != heir.id]:
                if dep is not word:
                    dep.attach(word, dep.rel)  # «я был не дома»
            word.adopt(
                *[
                    dep
                    for dep in heir.having(("conj",))
                    if dep.child("case") and not dep.child("nsubj", "cop", "orphan")
                ]
            )
    elif subject and word.form in lists.AMOUNTS and subject.case == "Gen" and subject.id > word.id:
        subject.rel = "nmod"  # «Как много было в ней правды»
        if copula:
            copula.replace(word, "nsubj", ("nmod", "advmod"))
        word.is_remnant = copula is None
    elif (
        subject
        and not copula
        and word.upos in NOUNS
        and word.case in {"Acc", "Dat"}
        and not word.child("case")
    ):
        subject.replace(word, "orphan", _OF_THE_NOUN)  # «…, а сестра — книгу»
        subject.is_remnant = True
    elif copula and not subject and _is_said_to_exist(word):
        copula.replace(word, "nsubj", (*_OF_THE_NOUN, "conj"))
        for dep in [dep for dep in word.deps if dep.rel == "conj" and dep.upos not in NOUNS]:
            dep.attach(copula, "conj")


def _amount_is_the_subject(genitive: Node) -> None:
    """«Снега выпало много» has the subject «много снега»."""
    verb = genitive.head
    if verb.has("не") or verb.lemma in lists.COPULAS or is_counted(genitive):
        return
    for dep in verb.deps:
        if dep.rel == "advmod" and dep.form in lists.AMOUNTS and dep.feats.get("Degree") != "Cmp":
            dep.rel = "nsubj"
            genitive.attach(dep, "nmod")
            return


def _estimate_is_the_subject(about: Node) -> None:
    """«Здесь обитает около ста видов», «Прошло около часа»: the preposition only makes the number rough."""
    noun, verb = about.head, about.head.head
    if noun.rel != "obl" or verb.upos != "VERB" or verb.rel == "conj" or verb.child("nsubj", "csubj", "obj"):
        return
    if noun.lemma in lists.TIME_NOUNS or noun.lemma in lists.MEASURE_NOUNS:
        is_counted_out = verb.lemma in {"пройти", "проходить", "остаться", "оставаться"}
    else:
        is_counted_out = is_counted(noun) and (verb.is_short or verb.verb_form == "Fin")
    is_neutral = verb.feats.get("Gender") == "Neut" or verb.feats.get("Person") == "3"
    if is_counted_out and is_neutral and verb.feats.get("Number") == "Sing":
        noun.rel = "nsubj"


def _nominal_part_goes_to_its_copula(copula: Node) -> None:
    """«Причиной может быть ошибка»: the instrumental belongs to «быть», however far it stands."""
    if not any(dep.case == "Ins" for dep in copula.deps):
        for dep in copula.head.deps:
            if dep.case == "Ins" and dep.rel in {"obl", "iobj", "obj", "xcomp"} and not dep.child("case"):
                dep.attach(copula, dep.rel)
                return


def _subject_heads_an_ellipsis(word: Node) -> None:
    """«…, а кофе — сестра»."""
    subject = next((dep for dep in word.deps if dep.rel == "orphan" and dep.case == "Nom"), None)
    if subject and word.case != "Nom":
        subject.replace(word, "orphan", _OF_THE_NOUN)
        word = subject
    word.is_remnant = True


def _name_heads_its_title(name: Node, tree: Tree) -> None:
    """«поэт Пушкин»: the name of a person is the member, and the common noun its apposition."""
    title = name.head
    if title.upos == "PROPN" and title.id + 1 == name.id and title.is_animate:
        name.rel = "flat"
    if title.upos != "NOUN" or not (title.is_animate and name.is_animate) or title.id > name.id:
        return
    if not any(tree.is_mark[title.id : name.id]):
        relatives = [dep for dep in title.deps if dep.id > name.id]
        name.replace(title, "appos", ("amod", "det", "nmod", "compound"))
        for dep in relatives:
            dep.attach(name, dep.rel)


def _second_name_is_an_apposition(word: Node, tree: Tree) -> None:
    """«Бегемот, или гиппопотам, …»: homogeneous members have no comma before a single «или»."""
    conjunction, head = word.child("cc"), word.head
    if conjunction is None or not (
        conjunction.form == "или" or conjunction.phrase in lists.EXPLAINING_CONJUNCTIONS
    ):
        return
    is_only = sum(dep.rel in {"conj", "cc"} for dep in head.deps) == 1
    if (
        is_only
        and head.upos in NOUNS
        and tree.mark_before(conjunction.id)
        and not word.child("nsubj", "case")
    ):
        word.rel = "appos"


def _title_is_one_member(word: Node, tree: Tree) -> None:
    """«роман „Война и мир“», «„Тихий Дон“ издан»."""
    inside = sorted(word.walk(), key=lambda node: node.id)
    if word.rel != "appos" and not tree.texts[inside[0].id][:1].isupper():
        return
    if tree.forms[inside[0].id - 1] in QUOTES and tree.forms[inside[-1].id + 1] in QUOTES:
        marks = [(id, form) for id, form in enumerate(tree.forms) if form in QUOTES]
        end = dict(find_pairs(marks)).get(inside[0].id - 1, inside[-1].id + 1)
        if word.id > end:
            return
        for node in (node for node in inside if node.id < end):  # the rest are the other titles of a list
            node.rel = node.rel if node is word else "fixed"


def reshape(tree: Tree) -> None:
    has_quotes = not QUOTES.isdisjoint(tree.forms)
    for word in tree.words:
        rel = word.rel
        if tree.has_given and keeps_its_shape(word):
            continue
        if rel in _SETTLED:
            if word.form in ESTIMATING:
                _estimate_is_the_subject(word)
            continue
        if rel in {"cop", "nsubj"}:
            if word.head.id and word.head.upos not in {"VERB", "AUX"} and not word.head.is_remnant:
                _being_is_the_predicate(word.head)
            elif word.case == "Gen" and word.head.upos == "VERB":
                _amount_is_the_subject(word)
        elif rel == "advmod" and word.form in lists.COMPARING and word.head.rel in _BESIDE:
            word.rel = "mark" if word.form != "как" and tree.is_pause[word.id - 1] else rel  # «…, точно спал»
        elif word.form == "не" and word.has("то") and tree.forms.count("то") > 1:
            word.rel = "cc"  # «не то спал, не то думал»
        elif rel == "xcomp" and word.form == "быть":
            _nominal_part_goes_to_its_copula(word)
        elif rel == "orphan":
            if word.head.id and word.head.verb_form != "Fin":
                _subject_heads_an_ellipsis(word.head)
        elif word.upos == "PROPN" and rel in {"appos", "flat"}:
            _name_heads_its_title(word, tree)
        elif word.upos == "NOUN" and rel == "conj":
            _second_name_is_an_apposition(word, tree)
        if has_quotes and word.deps and word.rel in {"appos", "nsubj", "obj"}:
            _title_is_one_member(word, tree)
