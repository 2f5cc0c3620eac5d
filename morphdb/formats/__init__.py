"""Files: one decoder for all text, and one reader and writer for each format."""
