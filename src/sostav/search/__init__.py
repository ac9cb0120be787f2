"""Finds units and phrases by a pattern."""
