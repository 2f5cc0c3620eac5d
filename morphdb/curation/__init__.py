"""Growing a lexicon and keeping it right: discovery, pins, checks, and the impact of an edit."""
