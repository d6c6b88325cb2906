"""Mutation testing of the science: `make mutants`."""
