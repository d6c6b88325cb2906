"""The job of a batch of cyclic wall tests."""
