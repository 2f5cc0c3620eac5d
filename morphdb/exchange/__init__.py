"""Knowledge in and out of a file: import, export, diff, merge and pack."""
