"""`sostav search`"""

from collections import Counter
from collections.abc import Callable
from typing import Any

import click
import orjson

from sostav.cli.corpus import Corpus, Found, corpus_options
from sostav.cli.inputs import name_of, typed
from sostav.cli.output import complain
from sostav.phrases.tree import Phrase
from sostav.render.terminal import printable
from sostav.search.patterns import Pattern
from sostav.units.sentence import Unit

_COUNTED: dict[str, Callable[[Found, Unit | Phrase], str]] = {
    "lemma": lambda found, match: match.head.lemma,
    "text": lambda found, match: match.text,
    "file": lambda found, match: printable(name_of(found.path)),
}


def _fields(found: Found, match: Unit | Phrase) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "file": printable(name_of(found.path)),
        "number": found.number,
        "id": found.sentence.id,
        "sentence": found.sentence.text,
    }
    if isinstance(match, Phrase):
        fields |= {"type": match.label, "function": match.function}
    else:
        fields |= {"type": match.type, "role": match.role}
    fields |= {"text": match.text, "lemma": match.head.lemma, "tokens": [token.id for token in match.tokens]}
    return fields | ({"columns": found.cells} if found.cells else {})


def _line(found: Found, match: Unit | Phrase, as_json: bool) -> bytes:
    if as_json:
        return orjson.dumps(_fields(found, match)) + b"\n"
    sentence = found.sentence
    place = f"{name_of(found.path)}:{found.number if sentence.id is None else sentence.id}"
    return (
        "\t".join(map(printable, (place, match.text, sentence.text, *found.cells.values()))).encode() + b"\n"
    )


def _count_line(value: str, count: int, as_json: bool) -> bytes:
    if as_json:
        return orjson.dumps({"count": count, "value": value}) + b"\n"
    return f"{count}\t{printable(value)}\n".encode()


@click.command("search")
@click.argument("pattern")
@corpus_options
@click.option(
    "--keep",
    metavar="COLUMN",
    type=typed,
    multiple=True,
    help="Add a table's cell to each match; may be repeated.",
)
@click.option("--count-by", metavar="KEY", type=typed, help="Count matches by lemma, text, file or a column.")
@click.option("--json", "as_json", is_flag=True, help="Print an object for each match or count.")
def command(pattern: str, keep: tuple[str, ...], count_by: str | None, as_json: bool, **inputs: Any) -> None:
    """Find units or phrases in text, documents, tables, CoNLL-U or saved JSON.

    Each line has the place, the match and its sentence.

    \b
    subject                  a unit of this type; * is any, and a|b is either
    [role=direct-object]     with this role, or this form, lemma, upos or deprel of its head
    [case=Dat]               whose head has this feature; number, tense and the others likewise
    [lemma^=работ]           the value starts so; $= ends so, and *= contains it
    core > subject           a subject that is a child of a core
    subordinative adverbial  an adverbial anywhere under a subordinative
    predicate + subject      a subject that is the next sibling of a predicate; with ~, any later one
    core:has(> subject)      a core with such a child; without >, such a descendant
    subject:not([upos=PRON]) a subject that is not such
    object:before(subject)   an object that is said before the subject of the same word
    subject, object          what either pattern finds
    VP > NP, PP-TMP          a phrase of this category, or with this function tag too
    """
    wanted = Pattern(typed(pattern))
    if keep and count_by is not None:
        raise click.UsageError("counts have no columns; leave out --keep or --count-by")
    columns = tuple(dict.fromkeys(keep)) if count_by is None or count_by in _COUNTED else (count_by,)
    with Corpus(**inputs).opened(columns) as (sentences, stream):
        matches = ((found, match) for found in sentences for match in wanted.find(found.sentence))
        if count_by is None:
            stream.writelines(_line(found, match, as_json) for found, match in matches)
            return
        value_of = _COUNTED.get(count_by, lambda found, _: found.cells[count_by])
        counts = Counter(value_of(found, match) for found, match in matches)
        for value in sorted(counts, key=lambda value: (-counts[value], value)):
            stream.write(_count_line(value, counts[value], as_json))
    if list(counts) == [""]:
        complain(f"warning: no match has a {count_by!r}; count by lemma, text, file or a column")
