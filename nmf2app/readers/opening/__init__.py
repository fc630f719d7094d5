"""Archives, telling the format, and the child process in which risky formats are read."""
