"""The values that users hold: sentences, tokens, units and their labels."""
