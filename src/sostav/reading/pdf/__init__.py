"""The running text of a PDF document that has a text layer.

`words` and `lines` find the text of a page, `margins` drops running heads, `columns` puts the rest in order,
`notes` sets the footnotes apart, and `paragraphs` joins the lines.

PDFium unpacks a whole page before anything can be checked, and is not safe in threads. So `worker` runs these
steps in a process of its own, whose memory and time the system limits.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from tempfile import TemporaryFile

from sostav.errors import InputError
from sostav.limits import MAX_DOCUMENT_BYTES, MAX_PDF_MEMORY, MAX_PDF_SECONDS, PDF_BYTES_PER_SECOND
from sostav.reading.guards import past_limit
from sostav.reading.source import Source, large_document

_REMEDY = "extract its text with another program, such as pdftotext"


def read(source: Source) -> Iterator[str]:
    with source.limited() as file, TemporaryFile() as copy:
        shutil.copyfileobj(file, copy)
        seconds = MAX_PDF_SECONDS + copy.tell() // PDF_BYTES_PER_SECOND
        copy.seek(0)
        with subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__name__}.worker", str(seconds)],
            stdin=copy,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        ) as worker:
            try:
                yield from _received(worker, source, seconds)
            finally:
                worker.kill()


def _received(worker: "subprocess.Popen[bytes]", source: Source, seconds: int) -> Iterator[str]:
    place, size = source.name, 0
    for line in worker.stdout or ():
        kind, value = json.loads(line) if line.endswith(b"\n") else ("", "")
        if kind == "text":
            if (size := size + len(value)) > MAX_DOCUMENT_BYTES:
                raise large_document(place)
            yield value
        elif kind == "page":
            place = f"{source.name}: page {value}"
        elif kind == "lost":
            source.lose(value)
        elif kind == "error":
            raise InputError(f"{source.name}: {value}")
        elif kind == "end":
            return
    if -worker.wait() == getattr(signal, "SIGXCPU", None):
        raise past_limit(place, "the time to read it", seconds, "seconds", _REMEDY)
    raise past_limit(place, "it is damaged, or the memory to read it", MAX_PDF_MEMORY, "bytes", _REMEDY)
