"""What the comma model learns from in each epoch."""

import random
from collections import Counter
from collections.abc import Sequence

import numpy as np

from sostav.neural.arrays import Floats
from sostav.neural.training.labelled import Tree
from sostav.neural.training.teaching.labels import Labeller
from sostav.neural.training.teaching.sampling import Words, first_tokens
from sostav.plugins.trainers import Lesson
from sostav.punctuation.training.asides import Introductions, addressed
from sostav.punctuation.training.batches import Example, is_learnable
from sostav.punctuation.training.meetings import joined, meetings
from sostav.punctuation.training.mistakes import has_usual_slip

PARTS = 3  # epochs of the first reading, in which the model meets each sentence once
_JOINED, _INTRODUCED, _ADDRESSED = 0.015, 0.02, 0.02  # sentences that are made, for each one of the text
_RARE, _REVIEWED = 0.2, 0.18  # the shares of the rare kinds, and of the text, that an epoch takes


class Course:
    def __init__(self, lesson: Lesson, texts: Sequence[Sequence[Words]], label: Labeller) -> None:
        """A sentence that several texts have is reviewed that many times as often."""
        chance = random.Random(lesson.seed)
        counts = Counter(words for text in texts for words in text)
        parsed = zip(label(list(counts), "the text"), counts.values(), strict=True)
        kept = [(tree, count) for tree, count in parsed if is_learnable(tree)]
        chance.shuffle(kept)
        self.trees, self._counts = [tree for tree, _ in kept], [count for _, count in kept]
        self._introductions = Introductions(self.trees)
        self._meeting = {number for number, tree in enumerate(self.trees) if any(meetings(tree))}
        made = (
            joined(self.trees, round(_JOINED * len(kept)), chance)
            + self._introductions.put_in(self.trees, round(_INTRODUCED * len(kept)), chance)
            + addressed(self.trees, round(_ADDRESSED * len(kept)), chance)
        )
        self._made = list(filter(is_learnable, label(made, "made sentences")))

    def _rare(self, chance: random.Random) -> list[Example]:
        """Some of the sentences, made and real, whose like the model would meet too seldom."""
        trees = [self.trees[at] for at in sorted(self._meeting)] + self._made
        trees += self._introductions.in_both_uses(chance)
        return list(map(Example, chance.sample(trees, round(_RARE * len(trees)))))

    def part(self, number: int, chance: random.Random) -> list[Example]:
        """An epoch of the first reading."""
        return [Example(self.trees[at], at) for at in range(number, len(self.trees), PARTS)] + self._rare(
            chance
        )

    def review(self, doubts: Floats, taught: list[Example], chance: random.Random) -> list[Example]:
        """A later epoch. A sentence's chance grows with the doubt, as the easy ones have nothing more to teach.

        The doubt does not depend on the right answer, so this choice does not bias the model.
        """
        weights = (doubts + 0.1) * self._counts
        known = {id(example.tree) for example in taught}
        chances = (weights * _REVIEWED / weights.mean()).tolist()
        again = (tree for tree, own in zip(self.trees, chances, strict=True) if chance.random() < own)
        examples = taught + [Example(tree) for tree in again if id(tree) not in known] + self._rare(chance)
        return [example for example in examples if not has_usual_slip(example.tree)]

    def doubted(self, doubts: Floats, tokens: int) -> list[Tree]:
        """The sentences to ask the teacher about: on the rest it would agree with the model.

        It has learnt the older commas between conjunctions that meet, so it is not asked about those.
        """
        order = np.argsort(-doubts * np.sqrt(self._counts)).tolist()
        return first_tokens((self.trees[at] for at in order if at not in self._meeting), tokens)
