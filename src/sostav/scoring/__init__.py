"""Measuring parsers and the grammar against gold trees."""
