"""Asks questions on the board, and keeps the first-try score."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from resbuy_core import Game
from resbuy_core.scenes.boards import board_for
from resbuy_core.scenes.run import Picture
from resbuy_core.teaching.question import Answer, Feedback, Question

from . import components


@dataclass
class Progress:
    subject: str
    number: int = 0
    first_tries: dict[int, bool] = field(default_factory=dict)
    feedback: Feedback | None = None
    revealed: bool = False

    @property
    def score(self) -> str:
        return f"Right at the first try: {sum(self.first_tries.values())} of {len(self.first_tries)}"


def progress(subject: str) -> Progress:
    """Starts afresh whenever the subject changes."""
    if "quiz progress" not in st.session_state or st.session_state["quiz progress"].subject != subject:
        st.session_state["quiz progress"] = Progress(subject)
    return st.session_state["quiz progress"]


def ask(game: Game, question: Question, state: Progress, count: int | None) -> None:
    """`count` is the number of questions, if they end."""
    name = f"{state.subject} {state.number}"

    def receive(message: Mapping[str, Any]) -> None:
        if message["question"] != name:
            return
        if message["action"] == "next":
            state.number, state.feedback, state.revealed = state.number + 1, None, False
        elif message["action"] == "reveal":
            state.first_tries.setdefault(state.number, False)
            state.feedback, state.revealed = None, True
        else:
            answer = Answer(frozenset(message["resources"]), message["player"], message["amount"])
            state.feedback = question.judge(answer)
            state.revealed = state.feedback.accepted
            if state.feedback.outcome != "incomplete":
                state.first_tries.setdefault(state.number, state.feedback.accepted)

    feedback, board = state.feedback, board_for(game)
    evidence = feedback.evidence if feedback else ()
    picture = question.revealed if state.revealed else Picture([*question.picture.shapes, *evidence])
    data = {
        "question": name,
        "heading": f"Question {state.number + 1}" + (f" of {count}" if count else "") + f" · {state.score}",
        "prompt": question.prompt,
        "picture": picture.to_json(),
        "asks": {
            "resources": question.resources,
            "player": question.asks_player,
            "amount": question.asks_amount,
        },
        "players": [
            {
                "name": player.id,
                "mark": board.mark[player.id],
                "colour": board.colour(player.id),
                "needs": f"{player.space.describe()}. {question.facts.get(player.id, '')}",
            }
            for player in game.players
        ],
        "feedback": feedback and {"outcome": feedback.outcome, "reason": feedback.reason},
        "revealed": state.revealed,
    }
    components.mount("quiz", "quiz", data, receive)
