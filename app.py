"""Start with `streamlit run app.py`, or with `resbuy`."""

from pages.widgets import navigation

navigation.run()
