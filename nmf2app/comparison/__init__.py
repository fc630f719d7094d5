"""Starts compared on one matrix, and in `study` on many."""
