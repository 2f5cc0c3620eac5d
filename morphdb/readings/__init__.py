"""Readings and Traditional forms: of any word from its parts, and of running text."""
