"""Trees and what is known of their words, as tensors."""

from collections.abc import Sequence

from sostav.neural.training.answers import Answers, Key
from sostav.neural.training.encoder import Inputs
from sostav.neural.training.inputs import WIDTH, Describer
from sostav.neural.training.labelled import Tree
from sostav.neural.training.lanes import fill

Group = list[list[Tree]]  # the lanes of a batch


def groups(trees: Sequence[Tree], places: int) -> list[Group]:
    batches = fill([len(tree) + 1 for tree in trees], WIDTH, max(places // WIDTH, 1))
    return [[[trees[number] for number in lane] for lane in batch] for batch in batches]


class Batcher:
    def __init__(self, key: Key) -> None:
        self._key, self._describe = key, Describer()
        self.vectors = self._describe.vectors

    def __call__(self, group: Group) -> tuple[Inputs, Answers]:
        inputs, places = self._describe([[[word.form for word in tree] for tree in lane] for lane in group])
        return inputs, self._key.answers([tree for lane in group for tree in lane], places)
