"""Trains the comma model on edited text, which labels itself. It needs the extra `train`."""
