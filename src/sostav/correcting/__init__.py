"""A teacher's corrections, made in school terms and kept as changes of the dependency tree."""
