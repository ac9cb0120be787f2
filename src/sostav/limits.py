"""The sizes up to which every step and every format is known to work."""

MAX_SENTENCE_TOKENS = 500
MAX_TOKEN_CHARACTERS = 1000
MAX_REQUEST_BYTES = 1 << 20  # of text in one request to a server

# Past these, input is refused before it can fill the memory. They are far above any real use.
MAX_UNBROKEN_CHARACTERS = 10_000_000  # with no blank among them
MAX_RECORD_CHARACTERS = 20_000_000  # a row with its cells, a JSON object, a CoNLL-U line or sentence, a tag
MAX_RECORD_LINES = 500_000  # of a row or a CoNLL-U sentence
MAX_DOCUMENT_BYTES = 256_000_000  # unpacked
MAX_MARKDOWN_BYTES = 16_000_000  # unlike other documents, it is held in memory whole
MAX_MIME_BYTES = 50_000_000  # so is a letter, or a page that is saved as one file
MAX_MIME_LINES = 1_000_000
MAX_MIME_PARTS = 5000
MAX_FORMULA_CHARACTERS = 100_000
MAX_PDF_MEMORY = 300_000_000  # bytes, for the process that reads it
MAX_PDF_SECONDS = 10  # of processor time, and one more for each of these:
PDF_BYTES_PER_SECOND = 5000
MAX_NESTING = 10_000  # old pages leave a tag or two open in every paragraph
