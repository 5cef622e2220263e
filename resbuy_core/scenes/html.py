"""A run as one HTML file that needs neither server nor network."""

from html import escape

from .bundle import WEB, script, styles
from .run import Run

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ margin: 10px 14px; --chrome: 48px; color: #1b2430; background: #fff; }}
h1 {{ margin: 0; font: bold 17px/28px Helvetica, Arial, sans-serif; white-space: nowrap; overflow: hidden; }}
body {{ --st-font: Helvetica, Arial, "Liberation Sans"; }}
@media (prefers-color-scheme: dark) {{ body {{ color: #e9eef5; background: #10151c; }} }}
{styles}
</style>
</head>
<body data-start="{start}">
<h1>{title}</h1>
<div class="resbuy"></div>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="run">{run}</script>
<script type="module">
{script}
</script>
</body>
</html>
"""


def to_html(run: Run, start: int = 0) -> str:
    return _PAGE.format(
        title=escape(run.title or run.method),
        styles=styles(WEB / "player.css"),
        start=start,
        run=run.to_json().replace("<", "\\u003c"),
        script=script(WEB / "standalone.js"),
    )
