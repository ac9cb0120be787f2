"""`sostav eval`"""

from collections.abc import Iterator
from pathlib import Path

import click

import sostav
from sostav.analyzers.base import Outcome
from sostav.cli import options
from sostav.cli.inputs import check_readable, name_of, read_whole
from sostav.cli.output import complain, open_output
from sostav.cli.progress import advance, progress
from sostav.errors import InputError
from sostav.plugins.parsers import DEFAULT_PARSER
from sostav.runtime.batching import batched
from sostav.scoring.events.labels import holds_events, with_sentences
from sostav.scoring.readers import SUITE
from sostav.scoring.report import as_json, as_text
from sostav.scoring.task import File, Task
from sostav.text.segment import Segment


@click.command("eval")
@click.argument("gold", type=options.FILE)
@click.option(
    "--parser",
    "parsers",
    metavar="NAME",
    multiple=True,
    shell_complete=options.parser_names,
    help="A parser to score; may be repeated.",
)
@click.option(
    "--predicted",
    metavar="FILE",
    type=options.FILE,
    multiple=True,
    help="A file of trees to score; may be repeated.",
)
@options.model
@options.decoder
@options.server
@click.option("--raw", is_flag=True, help="Parse the text of each sentence, not its gold tokens.")
@click.option("--running-text", is_flag=True, help="Parse a treebank as one text, finding its sentences too.")
@click.option(
    "--penalties",
    metavar="FILE.toml",
    type=options.FILE,
    help="Weights of discrepancies, and differences to ignore.",
)
@click.option("--texts", metavar="FOLDER", help="Where the sentences of stand-off events are.")
@click.option("--seed", type=click.IntRange(0, 2**32 - 1), metavar="N", default=0, help="Of the resampling.")
@click.option("--details", is_flag=True, help="Add every metric, and the tables by length, label and error.")
@click.option("--json", "json_", is_flag=True, help="Print {parser: {metric: value}}.")
@options.encoding
@options.output
def command(
    gold: str,
    parsers: tuple[str, ...],
    predicted: tuple[str, ...],
    model: str | None,
    decoder: str | None,
    server: str | None,
    raw: bool,
    running_text: bool,
    penalties: str | None,
    texts: str | None,
    seed: int,
    details: bool,
    json_: bool,
    encoding: str | None,
    output: str | None,
) -> None:
    """Score parsers against GOLD.

    GOLD holds unit trees (`units` or `json`), dependency trees (CoNLL-U, or ETAP-3's XML),
    labelled events, or a teacher's keys to the school analysis (`school-json`).
    The name `suite` stands for the bundled model-labelled suite.
    """
    if model and (server or len(parsers) > 1):
        raise click.UsageError("--model is for one local parser; use SOSTAV_<PARSER>_MODEL instead")
    if decoder and server:
        raise click.UsageError("a server has its own decoders; leave out --decoder or --server")
    is_bundled = gold == SUITE and not Path(gold).is_file()
    paths = [*([] if is_bundled else [gold]), *predicted, *([penalties] if penalties else [])]
    check_readable(paths)
    files = {path: File(read_whole(path, encoding), name_of(path)) for path in dict.fromkeys(paths)}
    for path, file in files.items():
        if holds_events(file.text):
            files[path] = file._replace(text=with_sentences(*file, texts))
    own = [files[path] for path in dict.fromkeys(predicted)]
    task = Task(files.get(gold), list(parsers), own, files.get(penalties or ""), raw, seed, running_text)

    def analyze(name: str, segments: list[Segment]) -> Iterator[Outcome]:
        nlp = sostav.load(name, model=model, decoder=decoder)
        outcomes = []
        with progress(len(segments), " sentences"):
            for batch in nlp._analyze(batched(segments)):
                outcomes += batch
                advance(len(batch))
        return iter(outcomes)

    with open_output(output, paths) as stream:
        if server:
            from sostav.wire.client import evaluate

            report = evaluate(server, task)
        else:
            report = task.run(DEFAULT_PARSER, analyze)
        stream.write((as_json if json_ else as_text)(report, details).encode())
    if json_:
        for result in report.results:
            for line in result.unaligned:
                complain(f"warning: {result.name}: {line}")
    for line in report.unreadable:
        complain(line)
    if report.unreadable:
        raise InputError(
            f"{len(report.unreadable)} of the sentences could not be read and are not in the scores"
        )
