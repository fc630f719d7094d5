"""What the pages and the command line share: readers, figures, exports and the shell."""
