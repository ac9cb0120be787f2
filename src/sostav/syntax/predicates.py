"""The predicates of a clause: which words each takes in, and of what kind it is."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.forms import is_infinitival, is_state, names_a_condition, subject_of
from sostav.syntax.nodes import NOUNS, Node, Part, Verdict
from sostav.syntax.tree import Tree

SIMPLE, VERBAL, NOMINAL = "простое глагольное", "составное глагольное", "составное именное"
_PREDICATES = {
    SIMPLE: Verdict("глагол в форме наклонения", "predicate", SIMPLE),
    VERBAL: Verdict("вспомогательное слово с инфинитивом", "predicate", VERBAL),
    NOMINAL: Verdict("связка, в том числе нулевая, с именной частью", "predicate", NOMINAL),
}
_IDIOM = Verdict("устойчивое сочетание со значением одного глагола", "predicate", SIMPLE)
_COMPLEMENTS: Final = frozenset(
    ("xcomp", "csubj", "ccomp", "nsubj", "obl", "iobj", "obj", "advmod", "acl", "advcl", "amod")
)
_POSTURES: Final = frozenset(("стоять", "сидеть", "лежать", "висеть"))  # «остался стоять»


def _moves_someone(verb: Node) -> bool:
    """«отвёл сына учиться»."""
    is_transitive = verb.lemma != "успеть" and not verb.lemma.endswith(("ся", "сь"))
    return verb.lemma in lists.MOTION_VERBS and is_transitive and bool(verb.child("obj"))


def _continues_the_verb(infinitive: Node, head: Node) -> bool:
    """The subject does what the infinitive names, and it is not the aim of a movement."""
    if head.lemma in lists.IMPERSONAL_MODALS and not subject_of(head):
        return True
    if head.upos != "VERB" or head.is_short or is_state(head):
        return head.upos not in NOUNS or is_state(head) or head.preposition == "в"  # «не в силах встать»
    if head.lemma in {"желать", "пожелать"} and any(dep.case == "Dat" for dep in head.deps):
        return False  # «желаю вам отдохнуть»: the action is another's
    if head.lemma in {"остаться", "оставаться"} and infinitive.lemma in _POSTURES:
        return True
    if head.lemma in lists.INDUCING_VERBS or head.lemma in lists.ERRAND_VERBS or _moves_someone(head):
        return any(dep.owner and dep.lemma in lists.MODAL_NOUNS for dep in head.deps)  # «дал слово молчать»
    return infinitive.rel in {"xcomp", "csubj", "ccomp", "nsubj"}


def _is_left_without(word: Node, verb: Node) -> bool:
    """«остался без воды»; but «без воды не бывает жизни» and «без воды стало плохо» name a condition."""
    if word.preposition != "без" or (verb.child("nsubj") and not subject_of(verb)):
        return False
    if any(is_state(dep) or (dep.case == "Ins" and not dep.preposition) for dep in verb.deps):
        return False
    return word.id > verb.id or not verb.has("не")


def is_nominal_part(word: Node, verb: Node, tree: Tree) -> bool:
    if verb.lemma in lists.ACTING_VERBS:
        return word.group_case == "Ins" and word.is_animate and not word.preposition
    is_a_copula = verb.lemma in lists.COPULAS
    is_at_rest = verb.lemma in lists.POSITION_VERBS or verb.lemma in lists.ERRAND_VERBS
    if not (
        is_a_copula or is_at_rest or verb.lemma in lists.NAMING_VERBS or verb.lemma in lists.FEELING_VERBS
    ):
        return False
    if word.preposition in lists.COMPARING and word.case == "Nom":  # «лес стоит как терем»
        return (is_a_copula or verb.lemma in {"стоять", "лежать"}) and not tree.mark_before(word.first)
    if word.preposition and word.preposition not in lists.COMPARING:
        is_a_state = _is_left_without(word, verb) or names_a_condition(word, word.preposition)
        return (is_a_copula and word.rel == "xcomp") or (
            is_a_state and verb.lemma in lists.BEING_VERBS and not verb.child("xcomp")
        )
    if tree.is_pause[word.first - 1] and tree.is_pause[word.last + 1] and word.rel != "xcomp":
        return False
    is_adjective = (
        word.is_attributive and word.case in {"Nom", "Ins", ""} and word.lemma not in {"сам", "весь"}
    )
    is_instrumental = word.group_case == "Ins" and word.upos != "ADV"
    if is_instrumental and word.rel != "xcomp" and word.upos == "NOUN":
        is_instrumental = word.lemma not in lists.TIME_NOUNS and word.lemma not in lists.WAY_NOUNS
    if verb.lemma in lists.FEELING_VERBS:
        return verb.has("себя") and is_instrumental and (word.rel == "xcomp" or is_adjective)
    if is_a_copula:
        if verb.form in {"есть", "суть"} and word.rel == "obj" and word.case == "Nom":
            return bool(subject_of(verb))
        if word.form in lists.AMOUNTS and word.rel == "advmod":  # «народу было много»
            return verb.form in {"было", "будет", "стало"} and not subject_of(verb)
        if word.phrase:  # «стало всё равно», but «он всё равно будет здесь»
            return is_state(word) and not subject_of(verb)
        if word.rel == "advmod":
            if subject_of(verb) and verb.child("xcomp"):  # «он ясно стал излагать»
                return False
            return is_state(word) or (word.feats.get("Degree") == "Cmp" and word.form not in lists.ADVERBS)
        return word.rel != "nsubj" and (
            word.rel == "xcomp" or is_adjective or is_instrumental or word.lemma == "один"
        )
    if verb.lemma in lists.NAMING_VERBS:  # «он назван героем», «его зовут Петей»
        is_passive = verb.is_short or (verb.lemma == "звать" and not subject_of(verb))
        return is_passive and (word.rel == "xcomp" or (is_instrumental and is_adjective))
    if word.case == "Ins" and verb.child("obj"):  # «нашёл его здоровым» tells of the object
        return False
    if word.rel == "xcomp" and is_instrumental:  # «вернулся героем»
        return True
    return is_adjective and word.upos != "DET" and word.rel not in {"nsubj", "obj", "advmod"}


def _is_complete(verb: Node, words: list[Node]) -> bool:
    """«имеет право выбирать» is one predicate, but in «имеет право на отдых» the noun is an object."""
    if verb.lemma != "иметь" or words[0].lemma not in lists.MODAL_NOUNS:
        return True
    return any(map(is_infinitival, (*verb.deps, *words[0].deps)))


def listed_with(verb: Node, entries: dict[str, list[list[str]]]) -> list[Node]:
    """The words below a verb that make one of its entries in `words/idioms.txt`."""
    part = verb.part
    assert part
    nodes = [
        node
        for dep in verb.deps
        if dep.rel != "nsubj"
        for node in (dep, *dep.deps)
        if node.part is part and not node.given and node not in part.heads and node not in part.subjects
    ]
    for last in nodes:
        is_an_object = last.rel == "obj" and last.lemma in entries
        for forms in entries.get(last.lemma if is_an_object else last.form, ()):
            words = [node for node in nodes if node.form in forms and node is not last] + [last]
            is_tied = all(word.head is verb or word.head in words for word in words)
            if is_tied and len(words) == len(forms) + 1 and (forms or not last.preposition):
                return words
    return []


def _idiom(verb: Node) -> list[Node]:
    words = listed_with(verb, lists.IDIOMS[verb.lemma])
    return words if words and _is_complete(verb, words) else []


def _names_the_subject(infinitive: Node) -> bool:
    """«Наша задача — учиться»; but in «Царица — хохотать» the subject acts."""
    subject = subject_of(infinitive) or infinitive.child("csubj")
    return subject is not None and not subject.is_animate and not infinitive.child("aux", "cop")


def _own_kind(word: Node) -> str:
    if word.verb_form == "Inf" and _names_the_subject(word):
        return NOMINAL
    if word.verb_form in {"Fin", "Inf"} or word.form in {"нет", "нету"}:
        return NOMINAL if word.form in lists.MODAL_WORDS else SIMPLE
    return NOMINAL


def _kind_with(word: Node, kind: str) -> str:
    """Of a predicate to which a person has joined this word. An object makes an idiom: «одержал победу»."""
    if word.rel != "xcomp":
        return kind
    return VERBAL if word.verb_form == "Inf" else NOMINAL


def _serves(word: Node, head: Node) -> bool:
    """A copula, «не», «бы», «пусть», «словно», or the «это» of «Чтение — это труд»."""
    if word.rel == "expl":
        return word.form in {"это", "вот"} and head.verb_form != "Fin"
    if word.rel in {"mark", "cc"}:
        return False
    name = word.phrase or word.form
    if name in lists.PREDICATE_PARTICLES:
        return not word.has("только")
    if name in lists.LIKENING_PARTICLES:
        return word.id < head.id and (name != "точно" or word.upos != "ADV")
    if name == "да":  # «да здравствует»
        return word.id + 1 == head.id and head.feats.get("Person") == "3" and word is head.deps[0]
    return word.rel in {"cop", "aux"}


def _completes_the_nominal_part(word: Node, head: Node) -> bool:
    """It says nothing without this word: «был высокого роста», «чувствовал себя лишним»."""
    if word.form == "себя":
        return head.lemma in lists.FEELING_VERBS and any(
            dep.case == "Ins" and (dep.rel == "xcomp" or dep.is_attributive) for dep in head.deps
        )
    return (
        word.rel == "amod"
        and head.case == "Gen"
        and not head.preposition
        and head.lemma in lists.PARAMETER_NOUNS
    )


def _is_alike(conjunct: Node, word: Node) -> bool:
    """A gerund is no predicate, and neither is an object that is joined to a verb."""
    is_an_object = conjunct.upos in NOUNS and conjunct.case == "Acc" and word.verb_form in {"Fin", "Inf"}
    return conjunct.verb_form != "Conv" and not is_an_object


def _gather(main: Node, kind: str, part: Part, tree: Tree) -> list[tuple[Node, str]]:
    """Take the rest of a predicate in. Returns the words that are homogeneous with some part of it."""
    chain, conjuncts, is_idiom = [main], [], False
    for word in chain:
        for node in _idiom(word) if word.lemma in lists.IDIOMS else ():
            node.owner, is_idiom = main, True
            if node.lemma in lists.MODAL_NOUNS:  # «имеет право выбирать»
                for dep in [dep for dep in node.deps if is_infinitival(dep) and part.is_free(dep)]:
                    dep.owner, kind = main, VERBAL
                    chain.append(dep)
        has_nominal_part = False
        is_defining = word.lemma in lists.DEFINING_VERBS and word.has("собой", "собою")
        for dep in word.deps:
            if dep.given == "joined" and dep.owner:
                kind = _kind_with(dep, kind)
                chain.append(dep)
            if not part.is_free(dep):
                continue
            if _serves(dep, word) or _completes_the_nominal_part(dep, word):
                dep.owner = main
            elif dep.rel == "conj" and (word is not main or main.series) and _is_alike(dep, word):
                conjuncts.append(dep)
            elif dep.rel not in _COMPLEMENTS:
                continue
            elif dep.verb_form == "Fin":  # «пойду посмотрю»
                dep.owner = main
                chain.append(dep)
            elif is_defining and dep.rel in {"obj", "xcomp"}:
                dep.owner, kind = main, NOMINAL
                chain.append(dep)
            elif is_infinitival(dep):
                if _continues_the_verb(dep, word):
                    is_future = word.lemma == "быть" and word is main and word.feats.get("Tense") != "Past"
                    kind = kind if is_future else NOMINAL if main.lemma == "значить" else VERBAL
                    dep.owner = main
                    chain.append(dep)
            elif word.upos in {"VERB", "AUX"} and not has_nominal_part and is_nominal_part(dep, word, tree):
                dep.owner, kind, has_nominal_part = main, NOMINAL, True
                chain.append(dep)
        if word is not main and word.verb_form != "Inf" and word.child("cop", "aux"):
            kind = NOMINAL
    main.verdict = _IDIOM if is_idiom and kind == SIMPLE else _PREDICATES[kind]
    part.predicates.append(main)
    return [(conjunct, kind) for conjunct in conjuncts]


def _is_a_fragment(head: Node) -> bool:
    """«В школу.», «Завтра.»: what is left of a clause whose whole base is understood."""
    if head.is_remnant or head.verb_form == "Conv":
        return True
    if (
        head.preposition
        and head.child("iobj", "xcomp", "csubj")
        and names_a_condition(head, head.preposition)
    ):
        return False  # «Мне не до шуток», «не в силах отказать»
    is_minor = head.upos in NOUNS or bool(head.preposition) or (head.phrase or head.form) in lists.ADVERBS
    return (
        is_minor and not is_state(head) and not head.child("cop", "nsubj") and head.form not in lists.AMOUNTS
    )


def find_predicates(part: Part, tree: Tree) -> None:
    """After the subjects: a head that is not one of them is a predicate, unless the base is left out."""
    head = part.head
    if head.verdict or (head.form in {"вот", "вон"} and part.subjects):
        return
    if head.given != "predicate" and (head.given or (not part.subjects and _is_a_fragment(head))):
        return
    pending = [(word, _own_kind(word)) for word in part.heads]
    for word, kind in pending:
        word.series = None if word is head else head
        pending += _gather(word, kind, part, tree)
    part.predicates.sort(key=lambda word: word.id)
