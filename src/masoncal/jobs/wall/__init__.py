"""The job of a wall loaded in its plane."""
