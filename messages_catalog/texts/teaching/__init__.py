"""What `plaza explain` and the guide say. A question loads only the modules that it needs."""
