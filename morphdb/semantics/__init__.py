"""The semantic class of a compound, after Chen and Chen's similarity-based model."""
