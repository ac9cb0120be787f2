"""`sostav terms`"""

from typing import Any

import click
import orjson

from sostav.cli.corpus import Corpus, corpus_options
from sostav.phrases.terms import terms
from sostav.render.terminal import printable


@click.command("terms")
@corpus_options
@click.option("--top", type=click.IntRange(1), metavar="N", help="Print only the best N.")
@click.option("--json", "as_json", is_flag=True, help="Print an object for each term.")
def command(top: int | None, as_json: bool, **inputs: Any) -> None:
    """List the terms and names of text, documents, tables, CoNLL-U or saved JSON, the best first.

    Each line has the count, the normal form and the score.
    """
    with Corpus(**inputs).opened() as (sentences, stream):
        for term in terms(found.sentence for found in sentences)[:top]:
            line = f"{term.count}\t{printable(term.normal_form)}\t{term.score:.1f}"
            stream.write((orjson.dumps(term) if as_json else line.encode()) + b"\n")
