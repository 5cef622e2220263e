// Collects an answer from clicks on the board. Python judges it.
import { Canvas } from "./canvas.js";
import { badge, element, followTheme } from "./dom.js";
import { fitToWindow, keepMounted } from "./mounting.js";

const OPENINGS = { right: "Right.", tie: "Right, up to a tie.", wrong: "Not quite.", incomplete: "" };

class Quiz {
  constructor(root, data, send) {
    Object.assign(this, { data, resources: new Set(), player: "" });
    const tell = (action) =>
      send({ question: data.question, action, resources: [...this.resources], player: this.player, amount: this.amount.value, at: Date.now() });
    const onsubmit = (event) => {
      event.preventDefault();
      tell(this.data.revealed ? "next" : "check");
    };
    const entry = (player) => {
      const words = [badge(player), element("span", {}, element("b", {}, player.name), ` needs ${player.needs}`)];
      const attributes = { type: "button", "data-player": player.name, onclick: () => this.pick({ role: "player", name: player.name }) };
      return data.asks.player ? element("button", attributes, words) : element("div", {}, words);
    };
    this.canvas = new Canvas(data.picture.size, (shape) => this.pick(shape));
    this.heading = element("h2");
    this.players = element("div", { class: "players" }, data.players.map(entry));
    this.chosen = element("p");
    this.amount = element("input", { type: "text", autocomplete: "off" });
    this.submit = element("button", { type: "submit", class: "primary" });
    this.reveal = element("button", { type: "button", onclick: () => tell("reveal") }, "Show me");
    this.feedback = element("p", { class: "feedback", role: "status" });
    root.classList.add("quiz");
    root.append(
      element("header", {}, this.heading, element("p", {}, data.prompt)),
      this.canvas.root,
      element(
        "form", { onsubmit }, this.players, this.chosen,
        element("label", { hidden: !data.asks.amount }, "She pays", this.amount),
        element("div", { class: "actions" }, this.submit, this.reveal), this.feedback,
      ),
    );
  }

  pick({ role, name }) {
    const { asks, revealed } = this.data;
    if (revealed) return;
    if (role === "player" && asks.player) this.player = name;
    if (role === "resource" && asks.resources !== "none" && !this.resources.delete(name)) {
      if (asks.resources === "one") this.resources.clear();
      this.resources.add(name);
    }
    this.showChoice();
  }

  showChoice() {
    for (const node of this.targets) node.setAttribute("aria-pressed", this.resources.has(node.shape.name));
    for (const node of this.players.querySelectorAll("button")) node.setAttribute("aria-pressed", node.dataset.player === this.player);
    this.chosen.replaceChildren(element("b", {}, "Your choice: "), [...this.resources].join(", ") || "click on the board");
  }

  update(data) {
    const { feedback, revealed, picture, asks } = (this.data = data);
    this.heading.textContent = data.heading;
    this.canvas.set("all", picture.shapes);
    this.targets = this.canvas.offer(revealed || asks.resources === "none" ? [] : ["resource"]);
    this.submit.textContent = revealed ? "Next question" : "Check";
    this.reveal.hidden = revealed;
    this.chosen.hidden = revealed || asks.resources === "none";
    this.feedback.dataset.outcome = feedback?.outcome ?? "";
    const words = feedback ? [element("b", {}, OPENINGS[feedback.outcome]), ` ${feedback.reason}`] : [];
    this.feedback.replaceChildren(...(words.length || !revealed ? words : [picture.caption]));
    if (revealed) this.submit.focus({ preventScroll: true });
    this.showChoice();
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const hadFocus = !!parentElement.activeElement;
  const [quiz, leave] = keepMounted(parentElement, data.question, (root, signal) => {
    fitToWindow(root, 8, signal);
    followTheme(root, data.colours, signal);
    root.tabIndex = -1;
    if (hadFocus) root.focus({ preventScroll: true });
    return new Quiz(root, data, (message) => setStateValue("message", message));
  });
  quiz.update(data);
  return leave;
}
