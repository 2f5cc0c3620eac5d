"""The named tuples that the API returns, by area. `morphdb` exports them all."""
