"""Phrase structure in the manner of the Penn Treebank, built from a sentence's dependency tree.

`build` lists the steps. The conventions are the tables in `categories`, `placement`, `series` and `functions`.
"""
