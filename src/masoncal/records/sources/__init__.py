"""A file of any supported format to grids of cells."""
