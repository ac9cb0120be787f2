"""The evaluator's messages, to and from the values of `sostav.scoring`."""

from collections.abc import Iterable, Iterator
from typing import Literal

from sostav.limits import MAX_REQUEST_BYTES
from sostav.scoring.report import Report, Result, Table
from sostav.scoring.task import File, Task
from sostav.wire.v1.evaluator_pb2 import EvaluateRequest, EvaluateResponse, FilePiece

_PIECE = MAX_REQUEST_BYTES // 4  # characters


def write_task(task: Task) -> Iterator[EvaluateRequest]:
    def pieces(*files: File | None) -> Iterator[FilePiece]:
        for text, name in filter(None, files):
            for start in range(0, len(text) or 1, _PIECE):
                yield FilePiece(name=name, text=text[start : start + _PIECE])

    yield EvaluateRequest(parsers=task.parsers, raw=task.raw, seed=task.seed, running_text=task.running_text)
    yield from (EvaluateRequest(gold=piece) for piece in pieces(task.gold))
    yield from (EvaluateRequest(predicted=[piece]) for piece in pieces(*task.predicted))
    yield from (EvaluateRequest(penalties=piece) for piece in pieces(task.penalties))


def read_task(requests: list[EvaluateRequest]) -> Task:
    def joined(pieces: Iterable[FilePiece], unnamed: str) -> list[File]:
        texts: dict[str, list[str]] = {}
        for piece in pieces:
            texts.setdefault(piece.name or unnamed, []).append(piece.text)
        return [File("".join(own), name) for name, own in texts.items()]

    def single(field: Literal["gold", "penalties"]) -> File | None:
        files = joined((getattr(request, field) for request in requests if request.HasField(field)), field)
        return File("".join(file.text for file in files), files[0].name) if files else None

    return Task(
        single("gold"),
        [name for request in requests for name in request.parsers],
        joined((piece for request in requests for piece in request.predicted), "predicted"),
        single("penalties"),
        any(request.raw for request in requests),
        max((request.seed for request in requests), default=0),
        any(request.running_text for request in requests),
    )


def write_report(report: Report) -> EvaluateResponse:
    response = EvaluateResponse(unreadable=report.unreadable)
    for result in report.results:
        message = response.evaluations.add(name=result.name, unaligned=result.unaligned)
        for name, value in result.metrics.items():
            message.metrics.add(name=name, value=value)
        for table in result.tables:
            rows = message.tables.add(title=table.title, columns=table.columns).rows
            for label, values in table.rows.items():
                rows.add(label=label, values=values)
    return response


def read_report(response: EvaluateResponse) -> Report:
    results = (
        Result(
            message.name,
            {metric.name: metric.value for metric in message.metrics},
            tuple(
                Table(table.title, tuple(table.columns), {row.label: tuple(row.values) for row in table.rows})
                for table in message.tables
            ),
            tuple(message.unaligned),
        )
        for message in response.evaluations
    )
    return Report(tuple(results), tuple(response.unreadable))
