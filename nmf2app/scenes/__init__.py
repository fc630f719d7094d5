"""The live pictures: JavaScript, and the data that it takes."""
