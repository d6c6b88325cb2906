"""The three jobs of a collapse case."""
