"""The grammar: from a dependency tree to a tree of syntactic units. `convert.py` runs the stages."""
