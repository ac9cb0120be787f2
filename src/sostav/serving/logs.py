"""Logs: one JSON object a line on standard error, with the request's id and without users' text."""

import json
import logging
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from pathlib import Path

from sostav.serving.settings import Settings

request_id: ContextVar[str] = ContextVar("request_id", default="")
_logger = logging.getLogger("sostav")


def log(
    event: str, level: int = logging.INFO, *, error: BaseException | None = None, **fields: object
) -> None:
    _logger.log(level, event, exc_info=error, extra={"fields": fields})


def warn(event: str, *, error: BaseException | None = None, **fields: object) -> None:
    log(event, logging.WARNING, error=error, **fields)


class _Formatter(logging.Formatter):
    def __init__(self, service: str, with_text: bool) -> None:
        super().__init__()
        self._service, self._with_text = service, with_text

    def format(self, record: logging.LogRecord) -> str:
        entry: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "service": self._service,
            # The arguments of a library's message may be a task's payload, or a URL with a password.
            "event": record.getMessage() if self._with_text else str(record.msg).strip(),
        }
        if request_id.get():
            entry["request_id"] = request_id.get()
        entry |= getattr(record, "fields", {"logger": record.name})
        if record.exc_info and (error := record.exc_info[1]):
            frames = traceback.extract_tb(error.__traceback__)[-5:]
            entry["error"] = repr(error) if self._with_text else type(error).__name__
            entry["at"] = [f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames]
        return json.dumps(entry, default=str)


def set_up_logs(service: str, settings: Settings) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter(service, settings.log_text))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    _logger.setLevel(settings.log_level.upper())
