"""From text to sentences and tokens: normalising and segmenting."""
