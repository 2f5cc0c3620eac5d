"""Modal screens: forms, pickers and reports."""
