"""Edits and their history: undo, revert, and the versions that a merge compares."""
