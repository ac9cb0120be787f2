"""Set phrases become one word: «в течение», «потому что», «до сих пор», «к счастью».

Treebanks hang the words of such a phrase in several ways. Afterwards its first word heads the rest as `fixed`.
"""

from collections.abc import Callable
from typing import Final

from sostav.lexicon import lists
from sostav.syntax.given import FUNCTION_WORDS, OUTSIDERS
from sostav.syntax.nodes import NOUNS, Node
from sostav.syntax.spelling import DASH, is_final
from sostav.syntax.tree import Tree

_CLAUSES: Final = frozenset(("ccomp", "csubj", "parataxis", "advcl", "acl", "conj"))
_OWN_MEANING: Final = frozenset(("nmod", "amod", "det", "nsubj", "csubj", "xcomp", "obj"))
_LONG_FORMS = {"с": "со", "к": "ко", "от": "ото"}
# Also two words that merely meet: «так как» is a conjunction only at the start of a clause.
_AFTER_A_PAUSE = ("так что", "так как", "тогда как", "лишь только", "только лишь", "только бы", "лишь бы")


def _depth(node: Node) -> int:
    depth = 0
    while node.id:
        node, depth = node.head, depth + 1
    return depth


def _collapse(words: list[Node], phrase: str, speech_part: str = "") -> Node:
    first, top = words[0], min(words, key=_depth)
    if first is not top:
        first.attach(top.head, top.rel)
    for word in words[1:]:
        word.attach(first, "fixed")
    for word in words[1:]:
        for dep in list(word.deps):
            dep.attach(first, dep.rel)
    first.phrase = phrase
    for word in words:
        word.speech_part = speech_part
    return first


def _preposition(tree: Tree, words: list[Node], phrase: str) -> bool:
    end = words[-1].id
    below = [dep for word in words for dep in word.deps if dep.id > end and dep.rel not in _CLAUSES]
    below.sort(key=lambda dep: dep.child("case") is not None)  # a noun with its own preposition is another's
    above = [word.head for word in words if word.rel == "case" and word.head.id > end]
    if tree.is_pause[end + 1] or not (above or below):
        return False
    first = _collapse(words, phrase, "предлог")
    noun = above[0] if above else below[0]
    if noun.head is first:
        noun.replace(first, "case", ("fixed",))
        noun.rel = "obl" if noun.rel in {"advmod", "advcl", "case", "mark", "fixed"} else noun.rel
    elif not first.is_above(noun):
        first.attach(noun, "case")
    return True


def _adverb_as_preposition(tree: Tree, words: list[Node], phrase: str) -> bool:
    """«посредине комнаты», «навстречу гостю»."""
    word = words[0]
    if word.verb_form == "Conv" and len(word.deps) == 1:  # «включая детей»
        return word.deps[0].upos in NOUNS and _preposition(tree, words, phrase)
    governs = any(
        dep.id > word.id and dep.case in {"Gen", "Dat"} and not dep.child("case") for dep in word.deps
    )
    return word.upos == "ADV" and governs and _preposition(tree, words, phrase)


def _conjunction(tree: Tree, words: list[Node], phrase: str) -> bool:
    start, end = words[0].id, words[-1].id
    opens = tree.is_pause[start - 1] or tree.nodes[start - 1].upos in {"CCONJ", "SCONJ", "PART"}
    if not opens and (phrase in _AFTER_A_PAUSE or phrase in lists.COMPARING):
        return False
    clauses = [word.head for word in words[::-1] if word.head.id > end]
    clauses += [dep for word in words for dep in word.deps if dep.id > end]
    if not clauses or (phrase.endswith((" бы", " лишь")) and not any(word.rel == "mark" for word in words)):
        return False
    # A phrase that hangs on the main clause as an adverb opens the clause right after it.
    next_to_it = (
        dep
        for dep in clauses[0].deps
        if dep.rel == "advcl"
        and dep.verb_form == "Fin"
        and end < dep.id
        and not any(tree.is_pause[end : dep.id])
    )
    clause = next(next_to_it, clauses[0])
    first = _collapse(words, phrase, "союз")
    if first.is_above(clause):
        clause.replace(first, "mark", ("fixed",))
        clause.rel = "advcl" if clause.head.id else clause.rel
    else:
        first.attach(clause, "case" if first.rel == "case" else "mark")
    return True


def _adverb(tree: Tree, words: list[Node], phrase: str) -> bool:
    """Not where a word of it has a meaning of its own: «на глаз больного», «в шутку друга»."""
    if any(dep.rel in _OWN_MEANING and dep not in words for word in words for dep in word.deps):
        return False
    leads_on = any(word.rel in {"case", "mark"} and word.head not in words for word in words)
    if leads_on and not (words[-1].rel == "fixed" and words[-1].upos == "NOUN"):
        return False
    # «День и ночь равны», «Все ещё спали»
    is_a_subject = words[0].rel == "nsubj" and words[0].upos in NOUNS and words[0].head not in words
    if is_a_subject or (words[-1].rel in {"det", "amod"} and words[-1].head not in words):
        return False
    first = _collapse(words, phrase)
    if first.rel not in {"root", "conj", "ccomp"}:
        first.rel = "advmod"
    if phrase in lists.STATE_WORDS:  # «Мне всё равно»
        first.upos, first.case = "ADV", ""
    return True


def _frozen(tree: Tree, words: list[Node], phrase: str) -> bool:
    """«как ни в чём не бывало», «во что бы то ни стало»: it looks like a clause, and is one adverbial."""
    if not all(word.head.id for word in words):
        return False
    first = _collapse(words, phrase)
    for dep in [dep for dep in first.deps if dep.rel != "fixed"]:
        dep.attach(first.head, dep.rel)
    first.rel, first.upos, first.case = "advmod", "ADV", ""
    for word in words:
        word.verb_form, word.speech_part = "", "наречие"
    return True


def _particle(tree: Tree, words: list[Node], phrase: str) -> bool:
    if any(word.rel in {"nsubj", "obj", "det", "root"} for word in words) or words[-1].child("nsubj"):
        return False
    if phrase == "как бы" and (words[1].head is not words[0] or words[0].head.rel == "ccomp"):
        return False  # «боялся, как бы он не упал»
    if phrase.endswith(" не") and words[-1].head.id != words[-1].id + 1:
        return False
    joins = phrase in lists.EXPLAINING_CONJUNCTIONS
    _collapse(words, phrase, "союз" if joins else "частица").rel = "cc" if joins else "discourse"
    return True


def _coordinator(tree: Tree, words: list[Node], phrase: str) -> bool:
    """«а также», «да и»; «но и» only after «не только»."""
    conjunct = next((word.head for word in words if word.rel == "cc"), None)
    if conjunct is None or conjunct.id <= words[-1].id or any(word.is_above(conjunct) for word in words):
        return False
    if not tree.is_pause[words[0].id - 1] or words[0].id == 1:
        return False
    if phrase == "но и" and "только" not in tree.forms[: words[0].id]:
        return False
    _collapse(words, phrase, "союз").attach(conjunct, "cc")
    return True


def _introduction(tree: Tree, words: list[Node], phrase: str) -> bool:
    start, end = words[0].id, words[-1].id
    needs_no_comma = "-" in phrase and not phrase.endswith("ему") and tree.is_pause[start - 1]  # «во-первых»
    if phrase.endswith(" быть") and words[0].rel == "parataxis":  # «…, может быть нарочно обманывая себя»
        needs_no_comma = tree.is_pause[start - 1] and words[1].rel == "fixed"
    if not (needs_no_comma or tree.is_set_off(start, end)) or len(words) == len(tree.words):
        return False
    if is_final(tree.forms[end + 1]) and not all(word.head.id for word in words):
        return False  # «В самом деле? — спросил он»
    if phrase == "однако" and min(node.id for node in (words[0].head, *words[0].head.deps)) == start:
        return False  # at the start of a clause it is a conjunction
    below = [dep for word in words for dep in word.deps if dep not in words and dep.rel != "cc"]
    is_predicate = any(dep.rel in {"ccomp", "csubj", "advcl", "acl"} for dep in below) and (
        tree.forms[end + 2 : end + 3] in (["что"], ["чтобы"], ["как"], ["будто"])
    )
    is_subject = words[0].rel == "nsubj" and tree.forms[end + 1] == DASH
    is_listed = words[0].rel == "conj" and words[0].head.upos in NOUNS and words[0].upos == "NOUN"
    if is_predicate or is_subject or is_listed or (tree.forms[start - 1] == DASH and words[0].child("nsubj")):
        return False
    first = _collapse(words, phrase)
    heirs = [dep for dep in below if dep.rel in _CLAUSES] or [dep for dep in below if dep.rel != "discourse"]
    if heirs:  # «Кажется, дождь начинается»: the clause is the main one
        heirs[0].replace(first, "parataxis", ("fixed",))
    first.rel = "parataxis"
    for word in words:
        word.outsider = "interjection" if phrase in lists.EXCLAMATIONS else "introduction"
    return True


def _each_other(tree: Tree, words: list[Node], phrase: str) -> bool:
    """«друг другу», «друг с другом»: the second word has the case."""
    first, last = _collapse(words, phrase, "местоимение"), words[-1]
    first.upos, first.case = "PRON", last.case
    first.rel = "obl" if first.rel == "nsubj" else first.rel
    if len(words) == 3:
        words[1].rel, words[1].speech_part = "case", "предлог"
    return True


_Reader = Callable[[Tree, list[Node], str], bool]
_OTHERS = ("друга", "другу", "другом", "друге")
_EACH_OTHER = [
    f"друг {preposition} {form}".replace("  ", " ")
    for preposition in ("", "с", "к", "на", "о", "от", "у", "в", "за", "для", "без", "перед", "над", "против")
    for form in _OTHERS
]


def _index() -> dict[str, list[tuple[list[str], str, _Reader]]]:
    """By first word, the longest phrases first, and among equals in the order of this table."""
    kinds: list[tuple[list[str], _Reader]] = [
        (list(lists.INTRODUCTIONS | lists.EXCLAMATIONS), _introduction),
        ([phrase for phrase in lists.CONJUNCTIONS if " " in phrase], _conjunction),
        ([phrase for phrase in lists.PREPOSITIONS if " " in phrase], _preposition),
        ([phrase for phrase in lists.PREPOSITIONS if " " not in phrase], _adverb_as_preposition),
        (list(lists.FROZEN), _frozen),
        ([phrase for phrase in lists.ADVERBS if " " in phrase], _adverb),
        ([phrase for phrase in lists.PARTICLES | lists.EXPLAINING_CONJUNCTIONS if " " in phrase], _particle),
        ([phrase for phrase in lists.COORDINATORS if " " in phrase and phrase != "так и"], _coordinator),
        (_EACH_OTHER, _each_other),
    ]
    index: dict[str, list[tuple[list[str], str, _Reader]]] = {}
    for phrases, reader in kinds:
        for phrase in phrases:
            *start, last = phrase.split()
            for forms in ([*start, form] for form in {last, _LONG_FORMS.get(last, last)}):
                index.setdefault(" ".join(forms[:2]), []).append((forms, phrase, reader))
    return {key: sorted(entries, key=lambda entry: -len(entry[0])) for key, entries in index.items()}


_INDEX = _index()
_STARTS: Final = frozenset(key.split()[0] for key in _INDEX)


def _is_taken_apart(words: list[Node], reader: _Reader) -> bool:
    """A person has made a member of one of its words, or something else of the whole."""
    first = words[0].given
    is_another = first and (first in OUTSIDERS) != (reader is _introduction)
    is_a_member = (
        first and first not in FUNCTION_WORDS and reader not in (_introduction, _adverb, _frozen, _each_other)
    )
    return bool(is_another or is_a_member) or any(word.given not in {"", "joined"} for word in words[1:])


def join_set_phrases(tree: Tree) -> None:
    forms, free = tree.forms, 0
    for word in tree.words:
        id = word.id
        if word.form not in _STARTS or id < free:
            continue
        entries = _INDEX.get(f"{word.form} {forms[id + 1]}", []) + _INDEX.get(word.form, [])
        for wanted, phrase, reader in entries:
            end = id + len(wanted)
            if (
                forms[id:end] == wanted
                and not any(tree.is_mark[id:end])
                and not (tree.has_given and _is_taken_apart(tree.nodes[id:end], reader))
                and reader(tree, tree.nodes[id:end], phrase)
            ):
                free = end
                break
