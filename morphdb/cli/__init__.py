"""The command line. Each command wraps a method of the public API."""
