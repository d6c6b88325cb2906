"""The job that compares the study with published papers."""
