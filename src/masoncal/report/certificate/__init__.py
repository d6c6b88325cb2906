"""One certificate for each batch."""
