"""Streamlit pieces that the pages share, and the browser components."""
