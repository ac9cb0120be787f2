"""Which words head clauses, which are homogeneous predicates, and how the clauses are linked."""

from sostav.school import lexicon
from sostav.school.forms import agree, finite, is_impersonal, is_predicative, is_state, subject_of
from sostav.school.nodes import DASHES, NOUNS, QUOTES, Node, Part, Tree

COORDINATION, SUBORDINATION, NO_CONJUNCTION, SPEECH = "сочинительной", "подчинительной", "бессоюзной", "речь"
_SIDE_BY_SIDE = ("conj", "parataxis")
_GOVERNED = ("ccomp", "csubj", "advcl", "acl")
_NEVER_CLAUSES = frozenset(("case", "cc", "mark", "cop", "aux", "fixed", "flat", "det", "discourse", "expl"))
_OTHER_CLAUSES = ("conj", "parataxis", "advcl", "ccomp", "acl")


def _conjunction(word: Node) -> Node | None:
    for dep in word.deps:
        if dep.rel == "mark" and (dep.phrase or dep.form) in lexicon.CONJUNCTIONS:
            return dep
    return None


def _relative(word: Node) -> Node | None:
    """A relative word of its own clause: «который», «в доме которого», «о чём»; or «ли»."""
    stack = [dep for dep in word.deps[::-1] if dep.rel not in _OTHER_CLAUSES]
    while stack:
        node = stack.pop()
        if node.outsider or node.verb_form == "Fin":
            continue
        is_relative = node.lemma in lexicon.RELATIVE_WORDS and node.rel not in ("case", "cc", "fixed")
        if (
            is_relative
            and node.id < word.id
            and not node.phrase
            and (node.rel != "mark" or node.head is word)
        ):
            return node
        if node.form in ("ли", "ль") and node.rel != "fixed" and word.rel in (*_GOVERNED, "conj"):
            return node
        stack += [dep for dep in node.deps[::-1] if dep.rel not in _OTHER_CLAUSES]
    return word if word.lemma in lexicon.RELATIVE_WORDS else None


def _joiner(word: Node) -> Node | None:
    return _conjunction(word) or _relative(word)


def _opens_a_clause(word: Node, tree: Tree) -> bool:
    if (
        word.rel in ("amod", "advmod", "xcomp")
        and word.verb_form != "Fin"
        and not word.child("nsubj", "mark")
    ):
        return False
    if word.form == "нет" and word.rel in _SIDE_BY_SIDE and _stands_alone(word):
        return False
    if is_predicative(word):
        return not word.is_short or word.rel != "acl" or bool(word.child("nsubj", "cop") or _joiner(word))
    if word.rel not in (*_GOVERNED, *_SIDE_BY_SIDE, "xcomp"):
        return False
    if (
        word.verb_form == "Inf" or word.form in lexicon.STATE_WORDS
    ):  # «чтобы успеть», «как быть», «когда темно»
        joiner = _joiner(word)
        if joiner and (joiner.rel == "mark" or tree.mark_before(word.first)):
            return not (word.rel == "conj" and word.head.upos == "ADV" and not word.head.part)
    beside_a_predicate = word.rel in _SIDE_BY_SIDE and _is_a_head(word.head)
    if not beside_a_predicate or word.verb_form == "Conv":
        return word.rel == "ccomp" and word.verb_form != "Inf" and bool(_joiner(word))
    if word.rel == "conj" and word.head.verb_form != "Fin":
        return True
    is_naming = (
        word.upos in NOUNS
        and word.case == "Nom"
        and not word.preposition
        and bool(tree.mark_before(word.first))
    )
    return is_state(word) or (is_naming and not _follows_a_summary(word, tree))


def _follows_a_summary(word: Node, tree: Tree) -> bool:
    subject = subject_of(word.head)
    return bool(subject and subject.lemma in lexicon.SUMMARY_WORDS and tree.mark_before(word.first) == ":")


def _is_a_head(word: Node) -> bool:
    return word.part is not None and word in word.part.heads


def _shares_the_subject(word: Node, other: Node, tree: Tree) -> bool:
    """Whether a predicate without a subject is homogeneous with an earlier one."""
    assert other.part
    subject = subject_of(other.part.head)
    if subject is None:
        if not (is_impersonal(word) or is_impersonal(other)):
            nouns = (word.upos in NOUNS) + (other.upos in NOUNS)
            return nouns == 2 or (nouns == 0 and agree(word, other))
        # «Стало холодно и сыро» is one clause; «Стемнело, и стало холодно» is two.
        is_bare = finite(word).verb_form != "Fin" and all(
            dep.rel in ("cc", "advmod", "conj") for dep in word.deps
        )
        is_alike = is_impersonal(word) and is_impersonal(other)
        is_listed = (is_bare and other.verb_form != "Fin") or (
            not word.deps and word.verb_form == other.verb_form
        )
        return is_alike and (is_listed or not tree.mark_before(word.first))
    if (
        word.form in lexicon.MODAL_WORDS
        or word.lemma in lexicon.LACKING_VERBS
        or word.child("nsubj", "csubj")
    ):
        return False
    if is_impersonal(word):
        is_parted = word.lemma in lexicon.IMPERSONAL_VERBS and word.has("и") and tree.mark_before(word.first)
        if is_parted or word.lemma in lexicon.IMPERSONAL_MODALS or not _suits_a_neuter(word, other):
            return False
    # «Мы пришли, и нас накормили»: a subject is not its own object.
    if subject.lemma in ("мы", "они", "вы") and any(
        d.lemma == subject.lemma and not d.preposition for d in word.deps
    ):
        return False
    is_nominal = finite(word).verb_form != "Fin" and not word.is_short
    if is_nominal and word.upos == "PRON" and word.case == "Nom" and other.verb_form == "Fin":
        return False  # «Ты устал, да и я тоже»
    return is_nominal or agree(word, other)


def _suits_a_neuter(word: Node, other: Node) -> bool:
    """A predicate that could be impersonal may also go on about «солнце», or about anyone in the present."""
    verb, earlier = finite(word).feats, finite(other).feats
    if "Gender" in verb:
        return earlier.get("Gender", "Neut") == "Neut" and earlier.get("Number") != "Plur"
    return word.verb_form in ("Fin", other.verb_form) and not (is_state(word) and other.verb_form == "Fin")


def _goes_on(word: Node, mark: str, tree: Tree) -> bool:
    """«Он не сидел без дела: читал, писал»: after a colon or a dash, the same subject is still meant."""
    if (mark != ":" and mark not in DASHES) or tree.is_mark[word.first - 2] or is_impersonal(word):
        return False
    head = word.head
    is_verbal = word.verb_form == "Fin" or word.is_short
    return (
        is_verbal and bool(subject_of(head)) and lexicon.REPORTING_VERBS.isdisjoint((head.lemma, word.lemma))
    )


def _partner(word: Node, parts: list[Part], tree: Tree) -> Part | None:
    """The clause in which a predicate is a homogeneous one."""
    head = word.head
    if word.rel not in _SIDE_BY_SIDE or head.id > word.id or head.part is None or _conjunction(word):
        return None
    mark = tree.mark_before(word.first)
    if word.is_remnant or (word.rel == "parataxis" and mark != "," and not _goes_on(word, mark, tree)):
        return None
    if subject := subject_of(word):  # «Шумит и гудит ветер»
        is_shared = not mark and subject.id > word.id and not head.child("nsubj") and agree(word, head)
        return head.part if is_shared and _is_a_head(head) and not is_impersonal(head) else None
    if head.part.parent and _relative(word):
        return None
    # Treebanks hang every conjunct on the first, though it goes on from the nearest.
    earlier = [dep for dep in head.deps[::-1] if dep.id < word.id and dep.rel == "conj" and _is_a_head(dep)]
    for other in (*earlier, head if _is_a_head(head) else head.part.head):
        if _shares_the_subject(word, other, tree):
            return other.part
    if word.verb_form == "Fin" and word.feats.get("Gender") in ("Masc", "Fem"):  # it must have a subject
        for part in sorted(parts, key=lambda part: -part.head.id):
            if part.head.id < word.id and subject_of(part.head) and agree(word, part.head):
                return part
    return None


def _is_speech(word: Node, tree: Tree) -> bool:
    """Direct speech, or the author's words beside it."""
    if word.rel not in ("parataxis", "ccomp"):
        return False
    before = tree.forms[max(word.first - 2, 0) : word.first]
    if before[0] == ":" and (before[-1] in QUOTES or before[-1] in DASHES):
        return True
    if before[-1] in DASHES:
        subject = subject_of(word)
        is_inverted, is_said = bool(subject and subject.id > word.id), word.lemma in lexicon.SPEECH_VERBS
        if before[0] == "," and tree.forms[word.first - 3] not in QUOTES:  # old prose parts any clauses so
            return (is_said and not subject) or bool(
                subject and is_inverted and word.verb_form == "Fin" and (is_said or subject.is_animate)
            )
        follows_a_mark = before[0] in QUOTES or (tree.is_pause[word.first - 2] and word.first > 2)
        return follows_a_mark and (is_said or is_inverted)
    return word.id < word.head.id and before[-1] in QUOTES and word.head.lemma in lexicon.REPORTING_VERBS


def _twin(part: Part, parts: list[Part]) -> Part | None:
    """An earlier clause that hangs on the same word, on the same side, by the same conjunction."""
    word = part.head
    for other in parts:
        if other.joiner and part.joiner and other is not part and other.head.head is word.head:
            is_alike = other.joiner.lemma == part.joiner.lemma and other.joiner.rel == part.joiner.rel
            if (
                is_alike
                and other.head.rel != "conj"
                and (other.head.id < word.head.id) == (word.id < word.head.id)
            ):
                return other.sibling or other
    return None


def _is_homogeneous(word: Node, joiner: Node | None, above: Part, mark: str) -> bool:
    if word.rel != "conj" or above.parent is None:
        return False
    if joiner is None:
        return not _leaves_the_subordinate(word, above, mark)
    # «…, который так устал, что уснул»: a conjunction does not go on from a relative word.
    changes = joiner.rel == "mark" and above.joiner is not None and above.joiner.lemma == "который"
    return not changes or bool(word.child("cc"))


def _link(part: Part, parts: list[Part], tree: Tree) -> None:
    word = part.head
    above = word.head.part
    if above is None:
        return
    joiner, conjunction = _joiner(word), word.child("cc")
    mark = tree.mark_before(word.first)
    if _is_speech(word, tree):
        part.link = SPEECH
    elif _is_homogeneous(word, joiner, above, mark):
        part.link, part.joiner = SUBORDINATION, joiner
        part.parent, part.sibling = above.parent, above.sibling or above
    elif joiner and _subordinates(joiner, word, mark, tree):
        part.link, part.joiner, part.parent = SUBORDINATION, joiner, above
        part.sibling = _twin(part, parts)
    else:
        part.link = COORDINATION if conjunction or word.has("однако", "зато") else NO_CONJUNCTION


def _leaves_the_subordinate(word: Node, above: Part, mark: str) -> bool:
    """Homogeneous clauses have no comma before a single «и», so one that has it goes on from the main clause."""
    assert above.parent
    return bool(mark) and (word.has("и") or mark != ",") and above.parent.head.id < word.id


def _subordinates(joiner: Node, word: Node, mark: str, tree: Tree) -> bool:
    """A question after a colon, or beside another, has a question word and yet depends on nothing."""
    if joiner.rel == "mark" or joiner.lemma == "который":
        return True
    if tree.forms[joiner.id - 1] == "вот":
        return False
    if word.rel not in _SIDE_BY_SIDE:
        return mark != ":"
    return mark == "," and not word.child("cc") and "?" not in tree.forms and "!" not in tree.forms


def _stands_alone(word: Node) -> bool:
    """«Да.», «Спасибо!»: a word-sentence, which has no base."""
    is_a_particle = word.upos in ("PART", "INTJ", "SYM", "CCONJ", "SCONJ", "ADP") or word.form == "нет"
    return is_a_particle and not word.child("nsubj", "obl", "obj", "iobj", "cop", "csubj", "xcomp")


def _bound(parts: list[Part], tree: Tree) -> None:
    """A conjunction between clauses is in neither. Brackets nest and never cross."""
    for part in parts:
        own = sorted(word.id for word in part.words)
        while len(own) > 1 and own[0] != tree.words[0].id and _stands_between(tree.nodes[own[0]], part):
            del own[0]
        part.first, part.last = own[0], own[-1]
    parts.sort(key=lambda part: part.first)
    for number, part in reversed(list(enumerate(parts, 1))):
        part.number = number
        for later in parts[number:]:
            if later.first > part.last:
                break
            part.last = max(part.last, later.last)


def _stands_between(word: Node, part: Part) -> bool:
    word = word.head if word.rel == "fixed" else word
    return word is not part.joiner and (
        word.rel == "cc" or (word.rel == "mark" and word.form in ("то", "так", "тем"))
    )


def find_clauses(tree: Tree) -> list[Part]:
    """In the order of their first words. Each word gets its clause."""
    parts: list[Part] = []
    for word in tree.order:
        part = word.head.part
        if word.outsider or word.rel in _NEVER_CLAUSES:
            pass
        elif (not _stands_alone(word)) if part is None else _opens_a_clause(word, tree):
            if part := _partner(word, parts, tree):
                part.heads.append(word)
            else:
                parts.append(part := Part(word))
                _link(part, parts, tree)
        word.part = part
        if part:
            part.words.append(word)
    for word in tree.words if parts else ():
        if word.part is None and word.outsider:
            word.part = parts[0]
            parts[0].words.append(word)
    _bound(parts, tree)
    return parts
