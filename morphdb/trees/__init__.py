"""Word trees: rules build them over and inside the tagger's tokens, and a profile cuts them."""
