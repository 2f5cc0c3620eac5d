"""The hot loops of the thesaurus, written as those of `tagging.kernels` are."""
