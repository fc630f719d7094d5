"""Sections 2 and 3 of the paper. Start with `qdr.py`, which is its Algorithm 1."""
