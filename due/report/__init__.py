"""The two-page PDF report, drawn without a browser."""
