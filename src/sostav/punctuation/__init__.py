"""The rule behind each mark, and the commas that are missing or needless."""
