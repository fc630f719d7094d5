"""Linear algebra that a reader of the paper can skip: the SVD, operators and threads."""
