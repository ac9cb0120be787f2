"""Dependency trees that are stored without their words; `treebanks/README.md` describes the format.

`python -m sostav.scoring.standoff_trees LABELS TEXT_FOLDER` prints them as CoNLL-U.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from sostav.dependency.defects import find_defects
from sostav.dependency.tags import features
from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.lemmas import lemmatize
from sostav.scoring.standoff import Texts, checksum
from sostav.text.segment import from_words


def record(name: str, line: str, spans: Sequence[tuple[int, int]], tree: DependencyTree) -> str:
    """The row of labels for a line of the file `name`. The spans index the line."""
    columns = ([f"{start}-{end}" for start, end in spans], tree.upos, tree.feats, tree.heads, tree.deprels)
    return "\t".join([name, checksum(line), *(" ".join(map(str, column)) for column in columns)])


def restore(labels: Path, folder: Path) -> Iterator[str]:
    """Each sentence in CoNLL-U, with the blank line after it. The lemmas come from the dictionary."""
    texts = Texts(folder)
    for number, row in enumerate(labels.read_text("utf-8-sig").splitlines(), 1):
        try:
            if row.strip():
                yield _sentence(row, texts)
        except InputError as error:
            raise InputError(f"{labels}:{number}: {error}") from error
        except ValueError as error:
            raise InputError(f"{labels}:{number}: the row is damaged; see treebanks/README.md") from error


def _sentence(row: str, texts: Texts) -> str:
    name, wanted, *columns = row.split("\t")
    places, upos, feats, numbers, relations = map(str.split, columns)
    line, heads = texts.line(name, wanted), list(map(int, numbers))
    if defects := find_defects(heads):
        raise InputError(f"the heads are no tree ({', '.join(defects)}); correct them")
    spans = [(int(start), int(end)) for start, end in (place.split("-") for place in places)]
    forms = [line[start:end] for start, end in spans]
    after = [
        "_" if line[end : end + 1].isspace() or end == len(line) else "SpaceAfter=No" for _, end in spans
    ]
    tokens = list(zip(forms, upos, feats, heads, relations, after, strict=True))
    lemmas = lemmatize(from_words(forms, line).words, upos, list(map(features, feats)), heads, relations)
    rows = [
        f"{index + 1}\t{form}\t{lemmas[index]}\t{tag}\t_\t{feat}\t{head}\t{relation}\t_\t{misc}\n"
        for index, (form, tag, feat, head, relation, misc) in enumerate(tokens)
    ]
    return f"# sent_id = {name}-{wanted}\n# text = {line}\n{''.join(rows)}\n"


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("give a file of labels and the folder of the text")
    try:
        sys.stdout.buffer.write("".join(restore(Path(sys.argv[1]), Path(sys.argv[2]))).encode())
    except (InputError, OSError, UnicodeDecodeError) as failure:
        sys.exit(str(failure))
