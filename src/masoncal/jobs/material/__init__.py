"""The job of a material."""
