"""The third stage: clauses, series, speech and compound predicates are put together."""
