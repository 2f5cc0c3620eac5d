"""The hot loop of reading words, written as those of `tagging.kernels` are."""
