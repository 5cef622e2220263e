"""Speed and memory figures: `make bench`."""
