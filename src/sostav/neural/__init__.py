"""What the networks share: ONNX Runtime, packing, what is known of a word, and reading trees off scores."""
