"""A grid of cells → a matrix: shared by text, spreadsheets and Parquet."""
