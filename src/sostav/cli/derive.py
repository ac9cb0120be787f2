"""`sostav derive`"""

from collections import Counter
from collections.abc import Iterable, Sequence

import click
from wcwidth import wcswidth

from sostav.analyzers.base import succeeded
from sostav.classic.derivations import SYSTEMS, Derivation, derive
from sostav.classic.transitions import Arc
from sostav.cli import options
from sostav.cli.inputs import read_sources, text_or_files
from sostav.cli.output import complain, open_output
from sostav.cli.saved import lazily, sentences_in
from sostav.cli.sources import Faults, Reading
from sostav.dependency.defects import is_projective
from sostav.errors import InputError, SostavError
from sostav.reading.tables import Columns
from sostav.render.terminal import id_prefix, printable
from sostav.text.segment import Split
from sostav.units.sentence import Sentence

_SHOWN = 5  # items at the working end of the stack and of the buffer


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(wcswidth, column)) for column in zip(*rows, strict=True)]
    padded = (
        (cell + " " * (width - wcswidth(cell)) for cell, width in zip(row, widths, strict=True))
        for row in rows
    )
    return "".join("  ".join(cells).rstrip() + "\n" for cells in padded)


def _steps(sentence: Sentence, derivation: Derivation) -> str:
    """A word that occurs twice has its position after it."""
    times = Counter(token.text for token in sentence.tokens)
    names = [
        "ROOT",
        *(printable(one.text)[:40] + f"/{one.id}" * (times[one.text] > 1) for one in sentence.tokens),
    ]

    def arrow(arc: Arc) -> str:
        return f"{names[arc[0]]} → {names[arc[1]]}"

    rows = [("", "stack", "buffer", "transition")]
    for number, (stack, buffer, transition, arc) in enumerate(derivation.steps, 1):
        top = ["…"] * (len(stack) > _SHOWN) + [names[word] for word in stack[-_SHOWN:]]
        front = [names[word] for word in buffer[:_SHOWN]] + ["…"] * (len(buffer) > _SHOWN)
        taken = f"{transition} {arrow(arc) if arc else ''}"
        rows.append((str(number) * bool(transition), f"[{' '.join(top)}]", f"[{' '.join(front)}]", taken))
    end = f"stuck after step {len(rows) - 2}; not built: {'; '.join(map(arrow, derivation.missing))}\n"
    return f"{id_prefix(sentence)}{printable(sentence.text)}\n{_table(rows)}{end * bool(derivation.missing)}"


def _coverage(trees: list[list[int]], systems: Iterable[str]) -> str:
    if not trees:
        raise InputError("there are no trees to count; give a treebank with -i FILE.conllu")
    counts = {"projective": sum(map(is_projective, trees))}
    counts |= {system: sum(not derive(heads, system).missing for heads in trees) for system in systems}
    return _table(
        [(name, f"{count} of {len(trees)}", f"{count / len(trees):.2%}") for name, count in counts.items()]
    )


@click.command("derive")
@options.text_or_files
@click.option("--system", type=click.Choice(SYSTEMS), help="[default: arc-standard; all, with --coverage]")
@click.option("--coverage", is_flag=True, help="Print the share of the trees that each system can build.")
@options.parser
@options.model
@options.decoder
@options.split
@options.encoding
@options.output
def command(
    words: tuple[str, ...],
    inputs: tuple[str, ...],
    system: str | None,
    coverage: bool,
    parser: str | None,
    model: str | None,
    decoder: str | None,
    split: Split,
    encoding: str | None,
    output: str | None,
) -> None:
    """Show the transitions that build each dependency tree, and exit with 1 if the system gets stuck.

    The trees are those of a CoNLL-U file, or the parser's for any other text.
    """
    text, inputs = text_or_files(words, inputs)
    reading, stuck = Reading(split, None, Columns(), Faults()), 0
    with (
        open_output(output, inputs) as stream,
        lazily(lambda: options.analyzer(parser, model, None, decoder)) as nlp,
    ):
        sources = read_sources(text, inputs, encoding)
        sentences = (
            succeeded(one) for path, chunks in sources for one in sentences_in(path, chunks, reading, nlp)
        )
        trees = []
        for number, sentence in enumerate(sentences, 1):
            if sentence.defects:
                complain(
                    f"warning: sentence {number} was no tree ({', '.join(sentence.defects)}) and is repaired"
                )
            trees.append([token.head for token in sentence.tokens])
            if not coverage:
                derivation = derive(trees[-1], system or SYSTEMS[0])
                stuck += bool(derivation.missing)
                stream.write(("\n" * (number > 1) + _steps(sentence, derivation)).encode())
        reading.faults.stop_if_all_broken()
        if coverage:
            stream.write(_coverage(trees, [system] if system else SYSTEMS).encode())
    reading.faults.check("sentences")
    if stuck:
        raise SostavError(
            f"{system or SYSTEMS[0]} cannot build {stuck} of {len(trees)} trees; --system swap builds any"
        )
