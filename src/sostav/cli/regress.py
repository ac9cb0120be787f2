"""`sostav regress`"""

import re
from collections.abc import Iterator
from pathlib import Path

import click

from sostav.analyzers.base import Analyzer, succeeded
from sostav.cli import options
from sostav.cli.inputs import check_readable, name_of, read_whole
from sostav.cli.output import complain, open_output
from sostav.errors import InputError, SostavError
from sostav.runtime.batching import batched
from sostav.scoring.bundled import suite
from sostav.scoring.readers import SUITE, read_corpus
from sostav.scoring.regression import Baseline, Entry, read_baseline, tree_diff, tree_lines, write_baseline
from sostav.text.segment import Split, segment, segment_sentence

_ANNOTATED = re.compile(
    r'\s*(?:\[\s*)?\{\s*"|\s*<(?:\?xml|S\b|text\b)|(?:\s*#.*\n)*\s*1(?:-\d+)?(?:\t[^\t\n]*){9}'
)


def _sentences(path: str, encoding: str | None, split: Split) -> Iterator[str]:
    if path == SUITE and not Path(path).is_file():
        return (case.segment.text for case in suite())
    check_readable([path])
    text = read_whole(path, encoding)
    if not _ANNOTATED.match(text):
        return (found.text for found in segment(text, split=split))
    corpus = read_corpus(text, name_of(path))
    if corpus.unreadable:
        raise InputError(corpus.unreadable[0])
    return (sentence.text for sentence in corpus.sentences)


def _current(nlp: Analyzer, texts: list[str]) -> tuple[str, list[Entry]]:
    parts = [list(segment_sentence(text)) for text in texts]
    batches = nlp._analyze(batched(part for own in parts for part in own))
    sentences = [succeeded(outcome) for batch in batches for outcome in batch]
    trees = map(tree_lines, sentences)
    entries = [
        Entry(text, tuple(line for _ in own for line in next(trees)))
        for text, own in zip(texts, parts, strict=True)
    ]
    return sentences[0].parser if sentences else "", entries


def _numbers(text: str, changed: list[int]) -> list[int]:
    if not re.fullmatch(r"\d{1,9}(,\d{1,9})*", text := text.replace(" ", "")):
        raise InputError(f"--only {text}: give the numbers of sentences, such as 3,17")
    numbers = list(dict.fromkeys(map(int, text.split(","))))
    for number in (number for number in numbers if number not in changed):
        raise InputError(f"sentence {number} has not changed; give only numbers that the comparison shows")
    return numbers


@click.command("regress")
@click.argument("baseline", type=options.FILE)
@click.option(
    "-i",
    "--input",
    "inputs",
    metavar="FILE",
    type=options.FILE,
    multiple=True,
    help="Text or a corpus to add, or `suite`.",
)
@click.option("--accept", is_flag=True, help="Take the changes into the baseline.")
@click.option("--only", metavar="N,N", help="With --accept: take only these sentences.")
@click.option(
    "--parser",
    metavar="NAME",
    shell_complete=options.parser_names,
    help="The dependency parser.  [default: the baseline's]",
)
@options.model
@options.decoder
@options.server
@options.split
@options.encoding
def command(
    baseline: str,
    inputs: tuple[str, ...],
    accept: bool,
    only: str | None,
    parser: str | None,
    model: str | None,
    decoder: str | None,
    server: str | None,
    split: Split,
    encoding: str | None,
) -> None:
    """Show each sentence whose tree differs from BASELINE, and exit with 1 if there is any.

    If BASELINE does not exist, the sentences of -i FILE are recorded in it.
    """
    if only and not accept:
        raise click.UsageError("--only chooses what to accept; add --accept")
    if is_new := not Path(baseline).exists():
        if not inputs:
            raise InputError(
                f"{baseline}: no such file; check the path, or record it with -i FILE or -i suite"
            )
        old = Baseline("", [])
    else:
        check_readable([baseline])
        old = read_baseline(read_whole(baseline, None), baseline)
    added = dict.fromkeys(text for path in inputs for text in _sentences(path, encoding, split))
    known = {entry.text for entry in old.entries}
    entries = old.entries + [Entry(text) for text in added if text not in known]
    if not entries:
        raise InputError("there are no sentences to compare; give some with -i FILE")
    with options.analyzer(parser or old.parser, model, server, decoder) as nlp:
        name, current = _current(nlp, [entry.text for entry in entries])

    changed = [
        number for number, pair in enumerate(zip(entries, current, strict=True), 1) if pair[0] != pair[1]
    ]
    taken = set(_numbers(only, changed) if only else changed if accept or is_new else [])
    if not is_new:
        with open_output(None) as stream:
            stream.write("\n".join(tree_diff(n, entries[n - 1], current[n - 1]) for n in changed).encode())
    if taken or (accept and name != old.parser):
        kept = [current[n - 1] if n in taken else entry for n, entry in enumerate(entries, 1)]
        with open_output(baseline) as stream:
            stream.write(write_baseline(Baseline(name, kept)).encode())
        complain(
            f"{'recorded' if is_new else 'accepted'} {len(taken)} of {len(entries)} sentences in {baseline}"
        )
    if left := len(changed) - len(taken):
        raise SostavError(
            f"{left} of {len(entries)} sentences changed; if they are better, run this with --accept"
        )
    if not changed:
        complain(f"none of {len(entries)} sentences changed")
