"""The second stage: what each word is to its head. `table.py` lists the criteria in order."""

FALLBACK = "fallback"  # the name of the criteria for a word that no other fits
