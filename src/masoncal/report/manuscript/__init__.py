"""A study's manuscript, which cites results by key, compiled to a paper."""
