"""Who did what: the clauses and the events of a sentence."""
