"""Dependency trees: one spelling of UD tags, the defects of a parse, and their repair."""
