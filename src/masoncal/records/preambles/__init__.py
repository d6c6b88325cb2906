"""What a record's file says of its specimen, outside the readings."""
