"""Gold trees for the benchmarks of accuracy. Apart from `common`, so that a baseline's process imports no Sostav."""

from collections.abc import Iterator

from common import data_folder
from sostav.formats.conllu_reader import ConlluSentence, read_conllu


def treebanks(pattern: str) -> Iterator[ConlluSentence]:
    for path in sorted(data_folder().glob(pattern)):
        found = read_conllu(path.read_text(encoding="utf-8").split("\n"), path.name)
        yield from (given for given in found if isinstance(given, ConlluSentence))
