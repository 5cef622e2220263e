"""Turns steps into what is drawn and said, and renders that for the screen and for export."""
