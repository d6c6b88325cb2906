"""What produced each output, and whether anything has changed since."""
