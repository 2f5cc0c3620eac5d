"""English morphemes: affixes learned from a word list, and two ways to cut words with them."""
