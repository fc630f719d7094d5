"""A module for each format, with a `read` function, and the parts that they share."""
