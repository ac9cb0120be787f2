"""Runs the comma model on ONNX Runtime."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

import numpy as np

from sostav.errors import InputError
from sostav.neural.arrays import Floats, Packed, pack
from sostav.neural.groups import groups
from sostav.neural.runtime import session
from sostav.neural.vectors import Vectors
from sostav.neural.words import describe, plain, separators
from sostav.punctuation.gaps import Gaps

GRAPHS = "embedder.onnx", "commas.onnx"  # in the model's archive
_REMEDY = "name a file written by `sostav train --architecture commas`"


class Odds(NamedTuple):
    """The log-odds that a comma belongs between each word and the next."""

    restored: Floats  # judged by the words alone
    checked: Floats  # judged by the writer's commas too


class Network:
    def __init__(self, model: str | None = None) -> None:
        path = Path(model).expanduser() if model else Path(__file__).with_name("commas.zip")
        try:
            with ZipFile(path) as archive:
                self._embedder, self._session = (session(archive.read(name)) for name in GRAPHS)
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}; {_REMEDY}") from None
        except ImportError:
            raise
        except Exception:  # ONNX Runtime's errors have no base of their own
            raise InputError(f"{path} is not a comma model, or is damaged; {_REMEDY}") from None
        self._vectors = Vectors()

    def __call__(self, sentences: Sequence[Gaps]) -> list[Odds]:
        """No result depends on the other sentences."""
        found: list[Odds] = []
        for batch in pack([plain(sentence.words) if sentence.words else [] for sentence in sentences]):
            own = sentences[len(found) : len(found) + len(batch.sentences)]
            by_number = dict(self._scored(batch, own))
            found += map(by_number.__getitem__, range(len(own)))
        return found

    def _scored(self, batch: Packed, sentences: Sequence[Gaps]) -> Iterator[tuple[int, Odds]]:
        words, spellings = describe(batch.distinct, self._vectors)
        (states,) = self._embedder.run(
            None, {"words": words, "spellings": spellings, "numbers": batch.numbers}
        )
        written = np.array([comma for one in sentences for comma in (False, *one.commas)], np.float32)
        is_gap = ((batch.numbers[:-1] > 0) & (batch.numbers[1:] > 0)).astype(np.float32)
        marks = separators(batch.words)
        for group in groups([end - root for root, end in batch.bounds]):
            rows = group.rows
            given = {"states": states[rows], "written": written[rows, None], "is_gap": is_gap[rows, None]}
            restored, checked = self._session.run(None, given | group.frame(marks))
            for at, number in enumerate(group.members):
                gaps = slice(1, len(sentences[number].words))
                yield number, Odds(restored[at, gaps, 0], checked[at, gaps, 0])
