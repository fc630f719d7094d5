"""The data of the pictures, and the numbers, that a lesson can name."""
