"""One shape for constructions that treebanks annotate in several ways. Every view gets it."""

from sostav.lexicon import lists
from sostav.syntax.nodes import SUBJECTS, Node
from sostav.syntax.tree import Tree


def _outer_subject_takes_the_clause(word: Node) -> None:
    """«Главное — чтобы ты пришёл»: treebanks hang both subjects on the verb."""
    head = word.head
    if head.verb_form != "Inf":
        before = [dep for dep in head.deps if dep.id < word.id]
        word.attach(head.head, head.rel)
        head.attach(word, "ccomp")
        word.adopt(*before)


def _subject_belongs_to_the_whole_predicate(word: Node) -> None:
    """«может быть установлен срок»: treebanks hang the subject on the first word or on the last.

    In «считаем нужным уйти» the infinitive is the subject of «нужным» alone, and an object of the whole.
    """
    head = word.head
    while head.rel == "xcomp" and head.verb_form != "Fin":
        head = head.head
    if head is not word.head:
        is_judged = word.verb_form == "Inf" and head.lemma in lists.JUDGING_VERBS and not head.is_short
        word.attach(head, "xcomp" if is_judged else "")


def _is_urged(word: Node) -> bool:
    """«Давайте споём»: the first word only gives the mood."""
    return word.head.form in {"давай", "давайте"} and not word.head.child("iobj")


def settle_variants(tree: Tree) -> None:
    for word in tree.words:
        if word.verb_form == "Inf" and word.head.form == "стоит":  # also a form of «стоять»
            word.head.lemma = "стоить"
        if word.rel in SUBJECTS:
            if word.deprel == "nsubj:outer":
                _outer_subject_takes_the_clause(word)
            else:
                _subject_belongs_to_the_whole_predicate(word)
        elif word.rel in {"xcomp", "ccomp"} and _is_urged(word):
            word.replace(word.head, "aux")
