"""The analysis of Chinese compounds: the categories of a word and of its parts, and their relation."""
