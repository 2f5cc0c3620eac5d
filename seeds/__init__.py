"""Tables written for morphdb, read when the starter is built."""
