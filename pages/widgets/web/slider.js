// A slider over exact amounts. Streamlit's own moves in floats, and reports only when it is let go.
import { element, followTheme } from "./dom.js";
import { keepMounted } from "./mounting.js";

const REPORT_MS = 160;
const SETTLE_MS = 700;

class Slider {
  constructor(root, send, signal) {
    this.send = send;
    [this.words, this.amount] = [element("span"), element("b")];
    this.input = element("input", { type: "range", min: 0, oninput: () => this.moved() });
    this.input.addEventListener("pointerdown", () => (this.held = true));
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (this.held = false), { signal });
    root.classList.add("slider");
    root.append(element("p", {}, this.words, this.amount), this.input);
  }

  moved() {
    this.showAmount();
    this.busyUntil = performance.now() + SETTLE_MS;
    this.timer ??= setTimeout(() => {
      this.timer = null;
      this.send({ value: this.stops[this.input.value][0], at: Date.now() });
    }, REPORT_MS);
  }

  showAmount() {
    this.amount.textContent = this.stops[this.input.value][1];
    this.input.setAttribute("aria-valuetext", this.amount.textContent);
  }

  // Python's value lags behind the hand, so it is taken only once the slider has rested.
  update(data) {
    clearTimeout(this.retry);
    if (this.held || performance.now() < this.busyUntil) return void (this.retry = setTimeout(() => this.update(data), 200));
    this.stops = data.stops;
    this.words.textContent = this.input.ariaLabel = data.label;
    this.input.style.accentColor = `var(--${data.colour})`;
    this.input.max = data.stops.length - 1;
    this.input.value = data.at;
    this.showAmount();
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const [slider, leave] = keepMounted(parentElement, "slider", (root, signal) => {
    followTheme(root, data.colours, signal);
    return new Slider(root, (message) => setStateValue("message", message), signal);
  });
  slider.update(data);
  return leave;
}
