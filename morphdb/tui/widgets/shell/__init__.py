"""What surrounds the pages: their tabs, the footer, the status line and the bar of a running job."""
