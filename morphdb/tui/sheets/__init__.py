"""Turns the API's results into styled text. Nothing here is a widget, so workers can build it."""
