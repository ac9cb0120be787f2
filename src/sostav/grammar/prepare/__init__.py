"""The first stage: the dependency tree is brought to the shape that the criteria expect."""
