"""Results to the paper, the certificates and the workbook."""
