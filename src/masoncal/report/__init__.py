"""Figures, paper tables and the report, in English or Spanish."""
