"""A visitor without a browser: it speaks Streamlit's protocol, so that fifty fit on one machine."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from resbuy_core.formats.links import link_to
from resbuy_core.templates import template

PATIENCE_SECONDS = 120


class Visitor:
    def __init__(self, address):
        url = address.replace("http", "ws") + "/_stcore/stream"
        options = {"max_size": None, "open_timeout": PATIENCE_SECONDS, "ping_interval": None, "proxy": None}
        self._open = ExitStack()
        self._socket = self._open.enter_context(connect(url, subprotocols=["streamlit"], **options))
        self.components = {}

    def close(self):
        self._open.close()

    def open(self, page, game):
        self._page = page
        self._run(urlencode(link_to(game).query))

    def send(self, component, message):
        self._run("", (self.components[component][0], {"message": message}))

    def data(self, component):
        return self.components[component][1]

    def _run(self, query, *states):
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = query, self._page
        for key, value in states:
            request.rerun_script.widget_states.widgets.add(id=key, json_value=json.dumps(value))
        self._socket.send(request.SerializeToString())
        while True:
            reply = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS))
            element = reply.delta.new_element
            assert not element.HasField("exception"), element.exception.message
            if element.HasField("bidi_component"):
                component = element.bidi_component
                name = component.component_name.removeprefix("resbuy_")
                self.components[name] = component.id, json.loads(component.json)
            if (
                reply.HasField("script_finished")
                and reply.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY
            ):
                return


def attend(visitor, number):
    """Opens a game of its own by link, steps, and confirms that all it sees is its own."""
    game = template(["wheel", "restricted", "random"][number % 3]).build(number)
    visitor.open("step", game)
    run = json.loads(visitor.data("stepper")["run"])
    assert run["title"] == game.title
    assert run["steps"][-1][1].startswith("An equilibrium")
    for step in (1 + number % 5, 7 + number % 5):
        visitor.send("stepper", {"showing": visitor.data("stepper")["showing"], "step": step})
        kept = json.loads(visitor.data("keeper")["work"])["game"]
        assert (kept["title"], kept["view"]["step"]) == (game.title, step)


def attend_together(visitors):
    with ThreadPoolExecutor(len(visitors)) as pool:
        list(pool.map(attend, visitors, range(len(visitors))))
