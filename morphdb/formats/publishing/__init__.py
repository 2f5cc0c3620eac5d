"""The writers of dictionaries for readers. Each takes a `Publication`, and returns the words that it cannot spell."""
