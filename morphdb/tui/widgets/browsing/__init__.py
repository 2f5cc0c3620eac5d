"""A list of rows, and the pane that describes one of them."""
