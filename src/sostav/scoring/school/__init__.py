"""Scores the school analysis against a teacher's keys."""

from sostav.scoring.school.keys import holds_keys, read_keys
from sostav.scoring.school.scores import evaluate_keys

__all__ = ["evaluate_keys", "holds_keys", "read_keys"]
