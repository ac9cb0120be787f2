"""The sizes up to which every step and every format is known to work."""

MAX_SENTENCE_TOKENS = 500
MAX_TOKEN_CHARACTERS = 1000
MAX_REQUEST_BYTES = 1 << 20  # of text in one request to a server
