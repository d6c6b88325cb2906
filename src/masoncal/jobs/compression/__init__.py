"""The jobs of a compression batch, and of a pool of them."""
