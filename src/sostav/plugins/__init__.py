"""Finds parsers and trainers through their entry points, and says what they must offer."""
