"""Students' summaries → the table of the class."""
