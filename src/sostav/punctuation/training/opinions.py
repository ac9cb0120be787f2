"""Asks the teacher about sentences, and keeps its answers, so that no sentence is asked about twice."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
import orjson

from sostav.neural.arrays import Floats
from sostav.neural.training.run import fingerprint
from sostav.plugins.trainers import Lesson
from sostav.punctuation.gaps import Gaps
from sostav.runtime.batching import batched

Teacher = Callable[[Sequence[Gaps]], list[Floats]]  # gives the log-odds of a comma after each word

_PART = 1000  # sentences in a file


def opinions(lesson: Lesson, sentences: Sequence[Gaps], train: Callable[[], Teacher]) -> list[Floats]:
    """The teacher is trained only if some answer is not kept yet."""
    known: dict[tuple[str, ...], list[float]] = {}
    name, teacher = f"opinions-{fingerprint((lesson.encoder, lesson.seed))}", cache(train)
    for path in lesson.checkpoints.glob(f"{name}-*.json") if lesson.checkpoints else ():
        try:
            known |= {tuple(words): odds for words, odds in orjson.loads(path.read_bytes())}
        except ValueError:
            lesson.report(f"warning: {path} is damaged, so the teacher reads its sentences again")
            path.unlink()
    missing = [sentence for sentence in sentences if sentence.words not in known]
    for number, part in enumerate(batched(missing, _PART), 1):
        answers = [(one.words, odds.tolist()) for one, odds in zip(part, teacher()(part), strict=True)]
        known.update(answers)
        if lesson.checkpoints:
            (lesson.checkpoints / f"{name}-{fingerprint(part)}.json").write_bytes(orjson.dumps(answers))
        lesson.report(f"the teacher has read {min(number * _PART, len(missing))} of {len(missing)} sentences")
    return [np.array(known[sentence.words], np.float32) for sentence in sentences]
