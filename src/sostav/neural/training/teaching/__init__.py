"""Turns plain text into training trees, with a teacher's help."""

import random
import re
from collections.abc import Sequence

from sostav.errors import InputError
from sostav.neural.training.labelled import Tree
from sostav.neural.training.order import reordered
from sostav.neural.training.teaching.clauses import short_clauses
from sostav.neural.training.teaching.homographs import Homographs
from sostav.neural.training.teaching.labels import Labeller
from sostav.neural.training.teaching.sampling import balanced, first_tokens
from sostav.neural.vectors import Vectors
from sostav.plugins.trainers import Lesson, Teaching
from sostav.runtime.interpreter import collector_paused

# Shares of the tokens to label. Running text has few of the sentences that a small network gets wrong.
_RUNNING, _PICKED, _ELLIPTIC, _SHORT, _REORDERED, _REPLACED = 0.83, 0.03, 0.07, 0.025, 0.025, 0.02
# A few words between a comma and a dash, or between «а» and the next mark: a gap, or something very like one.
_LIKE_A_GAP = re.compile(r" [,;] (?:[\w«»]+ ){1,5}[—–-] \w| , а (?:\w+ ){2,5}[.,;!]")


def _forms(tree: Tree) -> tuple[str, ...]:
    return tuple(word.form for word in tree)


def _arcs(tree: Tree) -> list[tuple[int, str]]:
    return [(word.head, word.relation) for word in tree if word.upos != "PUNCT"]


def _made_from(
    trees: Sequence[Tree], homographs: Homographs, tokens: int, chance: random.Random
) -> list[Tree]:
    """Short clauses as they stand, in other orders, and with homographs put in."""
    clauses = [clause for tree in trees for clause in short_clauses(tree, chance)]
    chance.shuffle(clauses)
    transitive = [clause for clause in clauses if any(word.relation == "obj" for word in clause)]
    moved = (new for old in transitive if (new := reordered(old, chance)) != old)
    replaced = (
        reordered(clause, chance) if chance.random() < 0.3 else clause
        for clause in homographs.put_in(clauses, chance)
    )
    kinds = ((reversed(clauses), _SHORT), (moved, _REORDERED), (replaced, _REPLACED))
    return [tree for kind, share in kinds for tree in first_tokens(kind, share * tokens)]


@collector_paused()  # or it would search the millions of words again and again
def taught(lesson: Lesson, teaching: Teaching) -> list[Tree]:
    """The teacher's trees of the text, and of tricky sentences that are made from it."""
    held_out = {tuple(example.words) for example in lesson.validation}
    running, rest = balanced(teaching.texts, _RUNNING * teaching.tokens, held_out)
    if not running:
        raise InputError("the files after --text hold no sentence; give plain Russian text")
    tokens = round(sum(map(len, running)) / _RUNNING)
    label, homographs = Labeller(teaching, lesson), Homographs(running + rest, Vectors())
    elliptic = [words for words in rest if len(words) <= 40 and _LIKE_A_GAP.search(" ".join(words))]
    random.Random(lesson.seed).shuffle(elliptic)
    picked = first_tokens(homographs.pick(rest), _PICKED * tokens) + first_tokens(
        elliptic, _ELLIPTIC * tokens
    )
    trees = label(running + picked, "the text")
    made = _made_from(trees, homographs, tokens, random.Random(lesson.seed))
    # Cutting and moving can spoil a sentence, so it counts only if the teacher finds the tree that it was made with.
    checked = zip(made, label(list(map(_forms, made)), "tricky sentences"), strict=True)
    kept = {
        _forms(new): new for old, new in checked if _arcs(old) == _arcs(new) and _forms(new) not in held_out
    }
    lesson.report(f"the teacher confirms {len(kept)} of {len(made)} tricky sentences")
    return trees + list(kept.values())
