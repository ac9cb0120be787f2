"""Gold trees for the benchmarks of accuracy. Apart from `common`, so that a baseline's process imports no Sostav."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from common import data_folder
from sostav.formats.conllu_reader import ConlluSentence, read_conllu
from sostav.scoring.standoff_trees import restore


def treebanks(pattern: str) -> Iterator[ConlluSentence]:
    for path in sorted(data_folder().glob(pattern)):
        found = read_conllu(path.read_text(encoding="utf-8").split("\n"), path.name)
        yield from (given for given in found if isinstance(given, ConlluSentence))


@cache
def reviewed(part: str) -> list[ConlluSentence]:
    """The model-labelled sentences of `treebanks/reviewed-PART.tsv`."""
    labels = Path(__file__).parent.parent / f"treebanks/reviewed-{part}.tsv"
    found = read_conllu("".join(restore(labels, data_folder() / "text")).split("\n"), labels.name)
    return [given for given in found if isinstance(given, ConlluSentence)]
