"""The analysis that the textbooks of grades 5 to 9 teach: members, clauses, traits, questions, the scheme."""

from sostav.school.analysis import Analysis, Clause, Combination, Member, Word
from sostav.school.assembly import analyse

__all__ = ["Analysis", "Clause", "Combination", "Member", "Word", "analyse"]
