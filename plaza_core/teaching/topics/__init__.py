"""One module for each kind of thing that can be explained. Each turns its subject into articles."""
