"""What the trainers share. They are found through the entry-point group `sostav.trainers`."""

from collections.abc import Callable, Sequence
from importlib.metadata import entry_points
from pathlib import Path
from typing import BinaryIO, NamedTuple
from zlib import crc32

from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.plugins.parsers import import_extra


class Example(NamedTuple):
    words: Sequence[str]
    tree: DependencyTree
    source: str = ""  # the treebank: they differ in the features that they mark


class Teaching(NamedTuple):
    teacher: str  # the name of a parser
    texts: list[list[tuple[str, ...]]]  # the sentences of each file
    tokens: int  # how many of their tokens to label, at most
    jobs: int = 1  # processes that label


class Lesson(NamedTuple):
    training: list[Example]
    validation: list[Example]
    epochs: int | None  # None for the trainer's own number
    seed: int
    report: Callable[[str], None]
    system: str | None = None  # of transitions, for a parser that has them
    encoder: str | None = None  # the pretrained one, for a parser that has one
    checkpoints: Path | None = None  # the folder in which a run keeps what it needs to resume
    teaching: Teaching | None = None
    start: str | None = None  # a model to go on from
    rate: float | None = None  # of learning; None for the trainer's own

    def refuse(self, parser: str, *options: str) -> None:
        """Fails if one of these options of the command was given."""
        given = {
            "system": self.system,
            "encoder": self.encoder,
            "teacher": self.teaching,
            "start": self.start,
            "rate": self.rate,
        }
        for option in options:
            if given[option]:
                raise InputError(f"{parser} has no use for --{option}; leave out --{option}")


def split_off(examples: Sequence[Example], share: float) -> tuple[list[Example], list[Example]]:
    """The part to train on and the part held out. The words decide, so copies of a sentence stay together."""
    parts: tuple[list[Example], list[Example]] = [], []
    for example in examples:
        parts[crc32(" ".join(example.words).encode(errors="replace")) < share * 2**32].append(example)
    if not parts[0]:
        raise InputError("no sentence is left to train on; give more, or a smaller --validation")
    return parts[0], list({tuple(example.words): example for example in parts[1]}.values())


def labelled_accuracy(gold: Sequence[Example], parsed: Sequence[DependencyTree]) -> float:
    """LAS without subtypes."""
    hits = [
        head == other_head and relation.partition(":")[0] == other_relation.partition(":")[0]
        for (_, tree, _), other in zip(gold, parsed, strict=True)
        for head, relation, other_head, other_relation in zip(
            tree.heads, tree.deprels, other.heads, other.deprels, strict=True
        )
    ]
    return sum(hits) / len(hits)


def load_trainer(architecture: str) -> Callable[[Lesson, BinaryIO], None]:
    trainers = entry_points(group="sostav.trainers")
    if architecture not in trainers.names:
        raise InputError(
            f"there is no architecture {architecture!r}; choose one of: {', '.join(sorted(trainers.names))}"
        )
    for module in ("onnx", "torch"):
        import_extra(module, "train", "onnx>=1.18", "torch>=2.9")
    trainer: Callable[[Lesson, BinaryIO], None] = trainers[architecture].load()
    return trainer
