"""The paper’s comparison of starts, run on fresh matrices or on a user’s files."""
