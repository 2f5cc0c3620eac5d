"""Which sense a morpheme has in each word, and its family of words by sense."""
