"""The job of a wind event."""
