"""Trained models, as sets of plain arrays."""
