"""One pandera model for each stored table, and how tables are written and read."""
