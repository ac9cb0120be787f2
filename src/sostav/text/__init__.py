"""From bytes to sentences and tokens: decoding, normalising, segmenting."""
