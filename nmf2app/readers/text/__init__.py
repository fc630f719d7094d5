"""Bytes → lines → cells, for every format that is text."""
