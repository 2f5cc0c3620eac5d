"""The checks and the one writer of words. `add`, `define`, `edit`, `review`, imports and merges all come here."""
