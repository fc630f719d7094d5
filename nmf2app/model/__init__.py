"""The labelled matrix, its analysis and its limits."""
