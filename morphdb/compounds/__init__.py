"""compounds."""
