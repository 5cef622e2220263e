"""Resource buying games."""
