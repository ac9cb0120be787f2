"""Scores events against labelled ones."""
