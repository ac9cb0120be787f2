"""`sostav search`"""

from functools import partial

import click
import orjson

from sostav.cli import options
from sostav.cli.inputs import STDIN, check_readable, name_of, read_text, reading_progress, typed
from sostav.cli.output import check_none_failed, complain, open_output
from sostav.cli.saved import lazily, sentences_in
from sostav.cli.sources import Faults, Reading
from sostav.errors import SostavError
from sostav.phrases.tree import Phrase
from sostav.reading.tables import Columns
from sostav.render.terminal import printable
from sostav.search.patterns import Pattern
from sostav.text.segment import Split
from sostav.units.sentence import Unit


def _line(path: str, number: int, unit: Unit | Phrase, as_json: bool) -> bytes:
    sentence = unit.sentence
    if as_json:
        found = {
            "file": printable(name_of(path)),
            "number": number,
            "id": sentence.id,
            "sentence": sentence.text,
        }
        if isinstance(unit, Phrase):
            found |= {"type": unit.label, "function": unit.function}
        else:
            found |= {"type": unit.type, "role": unit.role}
        own = {"text": unit.text, "lemma": unit.head.lemma, "tokens": [token.id for token in unit.tokens]}
        return orjson.dumps(found | own) + b"\n"
    place = f"{name_of(path)}:{number if sentence.id is None else sentence.id}"
    return "\t".join(map(printable, (place, unit.text, sentence.text))).encode() + b"\n"


@click.command("search")
@click.argument("pattern")
@click.argument("files", nargs=-1, type=options.FILE)
@options.parser
@options.model
@options.decoder
@options.server
@options.text_input
@click.option("--json", "as_json", is_flag=True, help="Print an object for each match.")
@options.output
def command(
    pattern: str,
    files: tuple[str, ...],
    parser: str | None,
    model: str | None,
    decoder: str | None,
    server: str | None,
    split: Split,
    input_format: str | None,
    column: str | None,
    id_column: str | None,
    encoding: str | None,
    as_json: bool,
    output: str | None,
) -> None:
    """Find units or phrases in text, documents, tables, CoNLL-U or saved JSON.

    Each line has the place, the match and its sentence.

    \b
    subject                  a unit of this type; * is any, and a|b is either
    [role=direct-object]     with this role, or this type, lemma or upos of its head
    core > subject           a subject that is a child of a core
    subordinative adverbial  an adverbial anywhere under a subordinative
    core:has(> subject)      a core with such a child; without >, such a descendant
    VP > NP, PP-TMP          a phrase of this category, or with this function tag too
    """
    wanted, files = Pattern(typed(pattern)), files or (STDIN,)
    check_readable(files)
    reading, failed = Reading(split, input_format, Columns(column, id_column), Faults()), 0
    is_empty = True
    make = partial(options.analyzer, parser, model, server, decoder)
    with open_output(output, files) as stream, reading_progress(files, stream), lazily(make) as analyzer:
        for path in files:
            for number, outcome in enumerate(
                sentences_in(path, read_text(path, encoding), reading, analyzer), 1
            ):
                is_empty = False
                if isinstance(outcome, SostavError):
                    failed += 1
                    complain(f"{name_of(path)}: sentence {number}: {outcome}")
                else:
                    stream.writelines(_line(path, number, unit, as_json) for unit in wanted.find(outcome))
        reading.faults.stop_if_all_broken()
    if is_empty:
        complain("warning: no sentence was found in the input")
    check_none_failed(failed)
    reading.faults.check("sentences or rows")
