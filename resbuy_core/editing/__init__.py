"""The editor's half-finished games."""
