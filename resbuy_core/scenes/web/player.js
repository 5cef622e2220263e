// Plays a run. Every step is already here, so a key press never waits for a server.
import { Canvas } from "./canvas.js";
import { Controls } from "./controls.js";
import { button, element, followTheme } from "./dom.js";
import { detailsOf, legendPanel, paymentsTable, pseudocodePanel } from "./panels.js";
import { Timeline } from "./timeline.js";

const BOARD = "@";
const SENTENCE_SCALES = [1, 0.88, 0.76, 0.66];

export class Player {
  constructor(root, run, { start, onStep, signal }) {
    Object.assign(this, { root, run, onStep, chosen: -1, wantsDetails: false });
    this.timeline = new Timeline(run.steps);
    this.canvas = new Canvas(run.size, (shape) => this.pick(shape));
    this.canvas.classifyAll((key, shape) => this.classOf(key, shape));
    this.controls = new Controls(this, run.chapter_name, signal);
    this.code = pseudocodePanel(run.pseudocode);
    this.heading = element("h2");
    this.sentence = element("p", { class: "sentence" });
    this.details = element("div", { class: "details", tabindex: 0 });
    this.table = element("div", { class: "payments" });
    this.minor = element("p", { class: "minor" });
    root.classList.add("player");
    root.classList.toggle("bare", !run.pseudocode.length);
    root.tabIndex = -1;
    root.append(
      element("header", { role: "status", "aria-live": "polite", "aria-atomic": "true" }, this.heading, this.sentence),
      element("main", {}, this.canvas.root, legendPanel(run.legend)),
      element("aside", {}, this.options(), this.minor, this.code.root, this.details, this.table),
      this.controls.root,
    );
    followTheme(root, run.colours, signal);
    root.addEventListener("fullscreenchange", () => root.classList.toggle("presenting", !!document.fullscreenElement));
    new ResizeObserver(() => this.fitSentence()).observe(this.canvas.root);
    this.show(start);
  }

  options() {
    const { run } = this;
    const toggle = () => {
      this.wantsDetails = !this.wantsDetails;
      this.showPanels();
    };
    this.detailsButton = run.details_button && button(run.details_button, run.details_button, toggle);
    const onchange = () => {
      this.choose(Number(this.chooser.value));
      this.root.focus({ preventScroll: true });
    };
    this.chooser = element(
      "select",
      { "aria-label": "Whose minor to show", onchange },
      element("option", { value: -1 }, "All players"),
      run.players.map(({ name }, index) => element("option", { value: index }, `${name}'s minor`)),
    );
    return element("div", { class: "options" }, element("h3", {}, run.method), this.detailsButton, run.has_minors ? this.chooser : null);
  }

  pick({ role, name }) {
    if (role === "profile") this.stepTo(Number(name) + 1);
    if (role === "player" && this.run.has_minors) this.choose(this.run.players.findIndex((player) => player.name === name));
  }

  choose(row) {
    this.chosen = row === this.chosen ? -1 : row;
    this.chooser.value = this.chosen;
    this.ground = new Set(this.run.players[this.chosen]?.ground.map((resource) => `${BOARD}r${resource}`));
    this.canvas.classifyAll(this.canvas.classOf);
    this.showPanels();
  }

  classOf(key, { owner = -1, private: isPrivate }) {
    if (this.chosen < 0) return isPrivate ? "absent" : "";
    if (owner >= 0 && owner !== this.chosen) return "absent";
    return key.startsWith(`${BOARD}r`) && !this.ground.has(key) ? "foreign" : "";
  }

  stepTo(index) {
    this.controls.pause();
    this.show(index);
  }

  show(index) {
    const { timeline, run } = this;
    for (const key of timeline.goTo(index)) {
      if (key.startsWith(BOARD)) this.canvas.set(key, (timeline.state.get(key) ?? []).map((number) => run.shapes[number]));
    }
    const { heading, sentence, line, tone } = timeline.step;
    Object.assign(this.root.dataset, { step: timeline.index, tone });
    this.heading.textContent = heading;
    this.sentence.textContent = sentence;
    this.code.light(line);
    this.controls.show();
    this.showPanels();
    this.fitSentence();
    this.onStep(timeline.index);
  }

  // The banner keeps its height, so that the board never jumps; a long sentence gets smaller type.
  fitSentence() {
    const banner = this.sentence.parentNode;
    for (const scale of SENTENCE_SCALES) {
      this.sentence.style.setProperty("--scale", scale);
      if (banner.scrollHeight <= banner.clientHeight) return;
    }
  }

  showPanels() {
    const { run, chosen, timeline: { state } } = this;
    const open = !!state.get("details") && (this.wantsDetails || state.get("details")[2]);
    this.root.classList.toggle("detailed", open);
    if (open) this.details.replaceChildren(...detailsOf(run, state).filter(Boolean));
    if (this.detailsButton) this.detailsButton.setAttribute("aria-pressed", this.wantsDetails);
    this.minor.textContent = chosen < 0 ? "" : `${run.players[chosen].name}. ${state.get(`minor ${chosen}`)}`;
    if (!state.get("rows")) return;
    const focused = this.root.getRootNode().activeElement?.dataset.row;
    this.table.replaceChildren(paymentsTable(run, state, chosen, (row) => this.choose(row)));
    if (focused) (this.table.querySelector(`[data-row="${focused}"]`) ?? this.root).focus({ preventScroll: true });
  }

  // Where full screen is refused, as in some embeddings, the view still fills the window.
  present(on = !this.root.classList.contains("presenting")) {
    this.root.classList.toggle("presenting", on);
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
}
