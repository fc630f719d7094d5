"""Section 4 of the paper: starts, and alternating nonnegative least squares (ANLS)."""
