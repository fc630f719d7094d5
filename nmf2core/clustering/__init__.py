"""Groups of rows and columns, read off a factorization."""
