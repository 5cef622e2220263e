// Draws the shapes that Python laid out. It does not know what any of them means.
import { element, svgElement } from "./dom.js";
import { Viewport } from "./viewport.js";

const LAYERS = 8;
const BASELINE = 0.35;

const paint = (name) => (name ? `var(--${name})` : "none");

function geometry({ kind, at, radius, size, bold, dash }) {
  if (kind === "path") {
    const d = `M${at.slice(0, 2)} ${at.length === 4 ? "L" : "C"}${at.slice(2)}`;
    return ["path", { d, "stroke-linecap": dash?.[0] > 3 ? "butt" : "round" }];
  }
  if (kind === "polygon") return ["polygon", { points: at.join(" ") }];
  const [x, y, width, height] = at;
  if (kind === "box") return ["rect", { x: x - width / 2, y: y - height / 2, width, height, rx: radius }];
  return ["text", { x, y: y + size * BASELINE, "font-size": size, "font-weight": bold && "bold" }];
}

export function drawShape(shape) {
  const [tag, attributes] = geometry(shape);
  const style = {
    fill: paint(shape.fill),
    stroke: paint(shape.stroke),
    "stroke-width": shape.width,
    "stroke-dasharray": shape.dash?.join(" "),
    // Far cheaper to paint than `opacity`, which needs a layer for each shape.
    "fill-opacity": shape.opacity,
    "stroke-opacity": shape.opacity,
    "data-role": shape.role,
    "data-name": shape.name,
    "data-tip": shape.tip,
  };
  return Object.assign(svgElement(tag, { ...attributes, ...style }, shape.text), { shape });
}

export class Canvas {
  constructor(size, onPick = () => {}) {
    this.layers = Array.from({ length: LAYERS }, () => svgElement("g"));
    this.groups = new Map();
    this.classOf = () => "";
    this.svg = svgElement("svg", { class: "canvas", role: "img", "aria-label": "The board" }, this.layers);
    this.viewport = new Viewport(this.svg, size);
    this.tip = element("div", { class: "tip", hidden: true });
    this.root = element("div", { class: "board" }, this.svg, this.viewport.controls, this.tip);
    this.listen(onPick);
  }

  listen(onPick) {
    let grabbed = null;
    this.svg.addEventListener("wheel", (event) => {
      if (event.ctrlKey || this.viewport.zoom > 1) this.viewport.zoomByWheel(event);
    }, { passive: false });
    this.svg.addEventListener("pointerdown", (event) => {
      grabbed = this.viewport.zoom > 1 ? this.viewport.pointOf(event) : null;
      this.showTip(event);
    });
    this.svg.addEventListener("pointermove", (event) => {
      if (grabbed && event.buttons) this.viewport.drag(grabbed, event);
      else this.showTip(event);
    });
    this.svg.addEventListener("pointerleave", (event) => (this.tip.hidden ||= event.pointerType === "mouse"));
    this.svg.addEventListener("click", ({ target }) => target.shape && onPick(target.shape));
    this.svg.addEventListener("keydown", (event) => {
      if (!event.target.shape || !["Enter", " "].includes(event.key)) return;
      event.preventDefault();
      onPick(event.target.shape);
    });
  }

  showTip(event) {
    const words = event.target.shape?.tip;
    this.tip.hidden = !words;
    if (!words) return;
    const frame = this.root.getBoundingClientRect();
    this.tip.textContent = words;
    this.tip.style.left = `${Math.max(0, Math.min(event.clientX - frame.left + 12, frame.width - 290))}px`;
    this.tip.style.top = `${Math.max(0, event.clientY - frame.top - this.tip.offsetHeight - 8)}px`;
  }

  // Replaces one named group of shapes, and leaves the rest of the picture untouched.
  set(key, shapes) {
    for (const node of this.groups.get(key) ?? []) node.remove();
    const nodes = shapes.map((shape) => this.layers[shape.layer].appendChild(drawShape(shape)));
    this.groups.set(key, nodes);
    this.classify(key);
    this.tip.hidden = true;
  }

  classify(key) {
    for (const node of this.groups.get(key)) {
      const name = this.classOf(key, node.shape);
      if (name || node.hasAttribute("class")) node.setAttribute("class", name);
    }
  }

  classifyAll(classOf) {
    this.classOf = classOf;
    for (const key of this.groups.keys()) this.classify(key);
  }

  // Lets the shapes with these roles be reached by Tab and pressed, and returns them.
  offer(roles) {
    this.svg.setAttribute("role", roles.length ? "group" : "img");
    const nodes = [...this.groups.values()].flat().filter(({ shape }) => roles.includes(shape.role));
    for (const node of nodes) {
      node.setAttribute("tabindex", 0);
      node.setAttribute("role", "button");
      node.setAttribute("aria-label", node.shape.tip ?? node.shape.name);
    }
    return nodes;
  }
}
