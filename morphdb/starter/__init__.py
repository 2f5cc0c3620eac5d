"""Builds the default knowledge base from `seeds/` and from data files of installed packages."""
