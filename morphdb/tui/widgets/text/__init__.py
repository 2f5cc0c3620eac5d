"""The text of the workbench, and its tokens."""
