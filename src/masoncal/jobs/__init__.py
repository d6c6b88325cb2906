"""What the rules run. A job reads frames, calls the science, and writes frames."""
