"""Trains the stacked network."""
