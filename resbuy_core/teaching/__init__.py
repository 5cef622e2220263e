"""Practice questions and exercise sheets."""
