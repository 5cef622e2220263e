"""One module an algorithm; each yields its steps."""
