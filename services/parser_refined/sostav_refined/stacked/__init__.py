"""The network that is stacked on Natasha's: version 1 of the model file.

It is slower than the distilled network, but learns more from a small treebank alone, so `sostav train` makes it
when there is no teacher.
"""
