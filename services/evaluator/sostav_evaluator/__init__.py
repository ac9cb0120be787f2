"""The evaluator: it watches what the parsers deliver, and exports metrics about it."""
