"""The paper’s comparison of starts, run on fresh matrices."""
