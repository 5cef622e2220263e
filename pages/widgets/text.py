"""Puts users' text on a page as text. Nothing that holds a name may reach Markdown any other way."""

import re
from html import escape

import streamlit as st

# Streamlit rewrites these even after Markdown's escapes are gone: links, emoji, icons, arrows and dashes.
_REWRITTEN = re.compile(r"(:(?=\S)|@|www(?=\.)|[-<>~](?=[->=]))", re.IGNORECASE)
# No more than needed, since screen readers are given a widget's label with its escapes.
_MARKDOWN = re.compile(r"[\\`*_\[\]<>$~#&|]|^[-+=]|(?<=\d)[.)](?= |$)")
_WORD_JOINER = "\u2060"


def plain(words: str) -> str:
    """For labels and alerts, which are always Markdown."""
    joined = _REWRITTEN.sub(rf"\1{_WORD_JOINER}", " ".join(words.split()))
    return _MARKDOWN.sub(r"\\\g<0>", joined)


def error(words: object) -> None:
    st.error(plain(str(words)))


def say(words: str, style: str = "", lead: str = "") -> None:
    """`style` names classes in app.css; `lead` is set in bold before the words."""
    bold = f"<b>{escape(lead)}</b> " if lead else ""
    st.html(f'<p class="say {style}">{bold}{escape(words)}</p>')


def headline(title: str, subtitle: str) -> None:
    st.html(
        f'<div class="headline" title="{escape(subtitle)}"><h1>{escape(title or "Untitled game")}</h1>'
        f"<p>{escape(subtitle)}</p></div>"
    )
