"""Lesson and lecture files → typeset HTML."""
