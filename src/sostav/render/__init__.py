"""Pictures of a sentence."""
