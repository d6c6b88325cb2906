"""A study folder: what it holds, which jobs it needs, which are stale, and how they are run."""
