"""The widgets that pages are made of, a folder for each family."""
