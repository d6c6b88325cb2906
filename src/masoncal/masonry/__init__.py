"""Masonry as a material: stated, or derived from tests of its units or prisms."""
