"""Speed, memory and the coverage of intervals. `python -m benchmarks` runs them all."""
