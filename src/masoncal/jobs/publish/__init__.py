"""The jobs that make figures, paper tables and the report."""
