"""What surrounds the pages: their tabs and the bar of a running job."""
