"""What the rest of morphdb asks of the tables."""
