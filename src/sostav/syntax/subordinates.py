"""The kind of a subordinate clause, and the question that the main clause asks of it."""

from collections.abc import Callable
from typing import Final, NamedTuple

from sostav.lexicon import lists
from sostav.syntax.forms import finite, is_state
from sostav.syntax.nodes import NOUNS, Node, Part
from sostav.syntax.tree import Tree

QUESTIONS = {
    "определительное": "какой?",
    "изъяснительное": "что?",
    "времени": "когда?",
    "места": "где?",
    "причины": "почему?",
    "цели": "зачем?",
    "условия": "при каком условии?",
    "уступки": "несмотря на что?",
    "следствия": "что из этого следует?",
    "сравнения": "как?",
    "образа действия": "как?",
    "меры и степени": "в какой степени?",
    "присоединительное": None,
}
_EXPLAINING: Final = frozenset(
    ("что", "чтобы", "чтоб", "как", "будто", "как бы", "как будто", "будто бы", "ли", "ль", "когда", "словно")
)
_ALSO_ADVERBIAL: Final = frozenset(
    ("когда", "словно", "чтобы", "чтоб")
)  # a verb of speech alone does not decide these
_PLACES: Final = frozenset(("где", "куда", "откуда"))
_POINTERS: Final = frozenset(("тот", "то", "весь", "все", "каждый", "всякий", "любой", "такой"))


class Link(NamedTuple):
    """How a subordinate clause is joined."""

    part: Part
    word: str  # the conjunction, with the pointing words before a comma («для того чтобы»), or the relative's lemma
    is_conjunction: bool
    anchor: Node  # the word of the main clause that it depends on


def _link(part: Part, tree: Tree) -> Link:
    joiner = part.joiner
    assert joiner
    is_conjunction = joiner.rel == "mark" and joiner.form not in _PLACES
    word = joiner.phrase or (joiner.form if is_conjunction else joiner.lemma)
    anchor = (part.sibling or part).head.head
    if joiner.form == "чем" and anchor.feats.get("Degree") == "Cmp":
        word, is_conjunction = "чем", True
    if tree.forms[joiner.id - 1] == ",":
        for size in (4, 3, 2, 1):
            whole = " ".join([*tree.forms[max(joiner.id - 1 - size, 0) : joiner.id - 1], word])
            if whole in lists.CONJUNCTIONS and not whole.startswith(("так ", "тогда ", "раньше ")):
                word = whole
                break
    return Link(part, word, is_conjunction, anchor)


def _pointer(link: Link) -> Node | None:
    """«так», «такой», «настолько» before the clause."""
    assert link.part.parent
    found = (w for w in link.part.parent.words if w.lemma in lists.DEGREE_POINTERS and w.id < link.part.first)
    return next((word for word in found if word.rel not in {"fixed", "mark", "cc"} and not word.phrase), None)


def compound_conjunction(link: Link) -> str | None:
    return lists.CONJUNCTIONS.get(link.word) if " " in link.word and link.word not in _EXPLAINING else None


def concession(link: Link) -> str | None:
    head, joiner = link.part.head, link.part.joiner
    assert joiner
    is_stressed = joiner.has("ни") or (head.has("ни") and not head.has("не"))
    return "уступки" if link.word in lists.RELATIVE_WORDS and is_stressed else None


def starting_point(link: Link) -> str | None:
    """«с той минуты, как…», «в тот день как…»."""
    is_a_time = link.anchor.lemma in lists.TIME_NOUNS or link.anchor.phrase in {"с тех пор", "до тех пор"}
    return "времени" if link.word in {"как", "пока"} and is_a_time else None


def comment(link: Link) -> str | None:
    """«Он опоздал, что нас удивило»: «что» stands for the whole of the main clause."""
    part, anchor = link.part, link.anchor
    if link.word != "что" or anchor.upos != "NOUN" or part.first < anchor.id:
        return None
    noun, verb = anchor.feats, finite(part.head).feats
    is_neuter = noun.get("Gender") == "Neut" and noun.get("Number") == "Sing"
    disagrees = verb.get("Gender") == "Neut" or noun.get("Number") != verb.get("Number")
    return "присоединительное" if part.joiner in part.subjects and disagrees and not is_neuter else None


def interruption(link: Link) -> str | None:
    """«Не успел я войти, как погас свет»."""
    main = link.part.parent
    assert main
    is_barely_done = main.head.lemma == "стоить" or (
        main.head.lemma in {"успеть", "пройти"} and main.head.has("не")
    )
    return "времени" if link.word == "как" and is_barely_done else None


def degree(link: Link) -> str | None:
    if link.word not in {"что", "чтобы", "чтоб", "как", "будто", "словно", "насколько", "сколько"}:
        return None
    if (
        link.word == "что"
        and link.is_conjunction
        and (link.anchor.preposition, link.anchor.form) == ("до", "того")
    ):
        return None if link.anchor.head.lemma in lists.MOTION_VERBS else "меры и степени"
    pointer = _pointer(link)
    awaits_an_object = link.anchor.lemma in lists.REPORTING_VERBS and not link.anchor.child("obj", "obl")
    if pointer is None:
        return None
    if link.part.head.rel in {"ccomp", "csubj"} and (awaits_an_object or pointer.head.rel == "obl"):
        return None
    if link.word == "что" and not link.is_conjunction:
        return None
    if link.word in {"будто", "словно"}:
        return "сравнения"
    is_manner = pointer.form == "так" and (pointer.head.upos == "VERB" or pointer.rel == "conj")
    return (
        "образа действия"
        if is_manner and (link.word != "что" or pointer.id > pointer.head.id)
        else "меры и степени"
    )


def explains_a_pronoun(link: Link) -> str | None:
    anchor = link.anchor
    if anchor.lemma not in {"то", "тот"} or anchor.is_animate or link.word in {"кто", "который"}:
        return None
    asks = link.word != "что" or (bool(anchor.preposition) and anchor.head.lemma in lists.REPORTING_VERBS)
    return "изъяснительное" if link.is_conjunction or asks else None


def describes_a_noun(link: Link) -> str | None:
    anchor = link.anchor
    if link.word in {"который", "чей"} and link.part.head.rel != "ccomp":
        return "определительное"
    is_a_thing = (
        anchor.upos in NOUNS or anchor.lemma in _POINTERS or (anchor.case and anchor.rel in {"nsubj", "obj"})
    )
    if not is_a_thing or link.part.head.rel in {"advcl", "csubj"}:
        return None
    if link.is_conjunction and link.word != "когда":
        return "изъяснительное" if link.word in _EXPLAINING else None
    return "определительное"


def completes_a_verb(link: Link) -> str | None:
    relation = (link.part.sibling or link.part).head.rel
    if link.is_conjunction and link.word not in _EXPLAINING:
        return None
    if link.word == "кто" and link.anchor.lemma not in lists.REPORTING_VERBS and not is_state(link.anchor):
        return None
    is_reported = link.anchor.lemma in lists.REPORTING_VERBS and link.word not in _ALSO_ADVERBIAL
    follows = link.anchor.id < link.part.first and link.anchor.upos != "ADV"
    is_governed = relation in {"ccomp", "csubj", "xcomp", "obj", "nsubj"}
    return (
        "изъяснительное"
        if is_governed or (is_reported and follows and not link.anchor.child("obj"))
        else None
    )


def relative_word(link: Link) -> str | None:
    if link.word in _PLACES:
        return "места"
    if link.word in {"кто", "какой", "каков"}:
        return "определительное"
    if link.word in {"сколько", "насколько"}:
        return "меры и степени"
    is_added = link.word in {"что", "отчего", "почему", "зачем"} and not link.is_conjunction
    if is_added and link.part.first < link.anchor.id:  # «Что посеешь, то и пожнёшь»
        is_pointed_at = any(dep.lemma in _POINTERS and dep.rel != "mark" for dep in link.anchor.deps)
        return "определительное" if is_pointed_at else "изъяснительное"
    return "присоединительное" if is_added else None


def conjunction(link: Link) -> str | None:
    return lists.CONJUNCTIONS.get(link.word, "изъяснительное")


# In order of priority. The name of each is what `--explain` says.
_RULES: tuple[tuple[str, Callable[[Link], str | None]], ...] = (
    ("составной союз", compound_conjunction),
    ("союзное слово с частицей «ни»", concession),
    ("«как» или «пока» при названии времени", starting_point),
    ("«что» относится ко всей главной части", comment),
    ("одно действие прерывает другое", interruption),
    ("указательное слово «так», «такой» или «настолько» в главной части", degree),
    ("раскрывает слово «то» при слове, которое требует дополнения", explains_a_pronoun),
    ("относится к существительному или местоимению", describes_a_noun),
    ("дополняет слово со значением речи, мысли, чувства или оценки", completes_a_verb),
    ("значение союзного слова", relative_word),
    ("значение союза", conjunction),
)


def kind_of(part: Part, tree: Tree) -> tuple[str, str]:
    """The kind, and the rule that gave it."""
    if part.sibling:
        return kind_of(part.sibling, tree)[0], "однородно с предыдущим придаточным"
    link = _link(part, tree)
    return next((kind, name) for name, rule in _RULES if (kind := rule(link)))


def find_kinds(tree: Tree) -> None:
    for part in tree.parts:
        if part.parent:
            part.kind, part.rule = kind_of(part, tree)
