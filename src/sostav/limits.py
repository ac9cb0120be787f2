"""The sizes up to which every step and every format is known to work."""

MAX_SENTENCE_TOKENS = 500
MAX_TOKEN_CHARACTERS = 1000
