"""Characters: folding to lookup keys, classes, and safe display."""
