"""Other ways to read a finished unit tree: as clauses, as a school analysis, as phrases, by pattern."""
