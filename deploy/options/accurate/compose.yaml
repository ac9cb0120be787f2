# Adds the parser `accurate` to either variant. Paths start from deploy/, where the first file is.
x-listed: &listed
  environment:
    SOSTAV_EXTRA_PARSERS: accurate=parser-accurate:50051

services:
  gateway: *listed
  evaluator: *listed

  parser-accurate:
    extends: {file: compose.yaml, service: parser-refined}
    build: {target: parser-accurate}
    environment:
      SOSTAV_ACCURATE_THREADS: ${SOSTAV_ACCURATE_THREADS:-1}
    mem_limit: 1536M
