"""Hot loops, compiled like those of `morphdb.tagging.kernels`."""
