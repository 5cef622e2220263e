// The player's buttons, scrubber and keys.
import { button, element, svgElement } from "./dom.js";

const SECONDS_A_STEP = 2.4;
const SPEEDS = [0.5, 1, 2, 4, 16];
const ICONS = {
  first: "M3 3h2v12H3zM15 3v12L6 9z",
  rewind: "M9 3v12L1 9zM17 3v12L9 9z",
  back: "M12 2l2 2-5 5 5 5-2 2-7-7z",
  play: "M4 2v14l12-7z",
  pause: "M4 2h4v14H4zM10 2h4v14h-4z",
};
const TAKES_TEXT = "textarea, [contenteditable], canvas, input:not([type=checkbox]):not([type=range]):not([type=file])";
const TAKES_ARROWS = "select, input, [role=slider], [role=tab], [role=radio], [role=option], [role=menuitem]";

const icon = (name, mirrored) =>
  svgElement("svg", { viewBox: "0 0 18 18", class: mirrored && "mirrored" }, svgElement("path", { d: ICONS[name] }));

export class Controls {
  constructor(player, chapterName, signal) {
    const { timeline } = player;
    const step = (by) => () => player.stepTo(timeline.index + by);
    const skip = (direction) => () => player.stepTo(timeline.chapterStart(direction));
    this.player = player;
    this.actions = {
      Home: () => player.stepTo(0), End: () => player.stepTo(timeline.last),
      ArrowLeft: step(-1), PageUp: step(-1), ArrowRight: step(1), PageDown: step(1),
      "Shift+ArrowLeft": skip(-1), "Shift+ArrowRight": skip(1),
      " ": () => this.togglePlay(), p: () => player.present(), Escape: () => player.present(false),
    };
    this.playButton = button(icon("play"), "Play (Space)", this.actions[" "]);
    this.scrubber = element("input", {
      type: "range", min: 0, max: timeline.last, "aria-label": "Step",
      oninput: () => player.stepTo(Number(this.scrubber.value)),
    });
    this.counter = element("output", { "aria-live": "off" });
    this.speed = element(
      "select",
      { "aria-label": "Speed", onchange: () => player.root.focus({ preventScroll: true }) },
      SPEEDS.map((speed) => element("option", { value: speed, selected: speed === 1 }, `${speed}×`)),
    );
    this.root = element(
      "div",
      { class: "controls", role: "group", "aria-label": "Stepping" },
      button(icon("first"), "First step (Home)", this.actions.Home),
      button(icon("rewind"), `Previous ${chapterName} (Shift+←)`, skip(-1)),
      button(icon("back"), "Back (←)", step(-1)),
      button(["Next", icon("back", true)], "Next (→)", step(1), { class: "primary" }),
      button(icon("rewind", true), `Next ${chapterName} (Shift+→)`, skip(1)),
      button(icon("first", true), "Last step (End)", this.actions.End),
      this.scrubber, this.counter, this.playButton, this.speed,
      button("Present", "Present full screen (P)", this.actions.p),
    );
    document.addEventListener("keydown", (event) => this.onKey(event), { signal, capture: true });
    signal.addEventListener("abort", () => this.pause());
  }

  show() {
    const { index, last, step } = this.player.timeline;
    this.scrubber.value = index;
    this.scrubber.setAttribute("aria-valuetext", step.heading);
    this.counter.textContent = `${index} / ${last}`;
  }

  pause() {
    if (!this.timer) return;
    this.timer = clearTimeout(this.timer);
    this.label("play", "Play (Space)");
  }

  label(name, title) {
    this.playButton.replaceChildren(icon(name));
    for (const attribute of ["title", "aria-label"]) this.playButton.setAttribute(attribute, title);
  }

  togglePlay() {
    if (this.timer) return this.pause();
    const { timeline } = this.player;
    const tick = () => {
      this.player.show(timeline.index === timeline.last ? 0 : timeline.index + 1);
      this.timer = setTimeout(tick, (1000 * SECONDS_A_STEP) / this.speed.value);
      if (timeline.index === timeline.last) this.pause();
    };
    this.label("pause", "Pause (Space)");
    tick();
  }

  onKey(event) {
    const key = event.key.length === 1 ? event.key.toLowerCase() : (event.shiftKey ? "Shift+" : "") + event.key;
    const [target] = event.composedPath();
    if (!this.actions[key] || event.ctrlKey || event.metaKey || event.altKey || !this.player.root.isConnected) return;
    if (key === "Escape") return this.actions.Escape();
    if (target !== this.scrubber && belongsTo(target, key)) return;
    event.preventDefault();
    event.stopPropagation();
    this.actions[key]();
  }
}

// Whether the focused control has its own use for this key.
function belongsTo(target, key) {
  if (target.matches?.("[role=combobox][aria-expanded=false]")) return false;
  if (target.matches?.(TAKES_TEXT)) return true;
  if (key === " ") return target.matches?.("button, a, summary, input, select, [role=button]");
  return target.matches?.(TAKES_ARROWS) && /Arrow|Home|End/.test(key);
}
