"""What the user asks for after reading: gaps, negatives, scalings and metadata."""
