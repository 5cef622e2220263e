"""Reading and writing games: game files, other people's files, and share links."""
