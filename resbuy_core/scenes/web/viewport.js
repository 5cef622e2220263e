// Zoom and pan for an SVG element.
import { button, element } from "./dom.js";

const MOST_ZOOM = 12;

export class Viewport {
  constructor(svg, [width, height], leastZoom = 1) {
    Object.assign(this, { svg, width, height, leastZoom });
    this.controls = element(
      "div",
      { class: "zoom" },
      button("+", "Zoom in", () => this.zoomBy(1.5)),
      button("−", "Zoom out", () => this.zoomBy(1 / 1.5)),
      button("Fit", "Show the whole board", () => this.reset()),
    );
    this.reset();
  }

  reset() {
    this.zoom = 1;
    this.centre = [this.width / 2, this.height / 2];
    this.apply();
  }

  apply() {
    const [width, height] = [this.width / this.zoom, this.height / this.zoom];
    this.svg.setAttribute("viewBox", [this.centre[0] - width / 2, this.centre[1] - height / 2, width, height].join(" "));
    this.svg.classList.toggle("zoomed", this.zoom > 1);
  }

  pointOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, y];
  }

  zoomBy(factor, fixed = this.centre) {
    const zoom = Math.min(MOST_ZOOM, Math.max(this.leastZoom, this.zoom * factor));
    this.centre = this.centre.map((value, axis) => fixed[axis] + ((value - fixed[axis]) * this.zoom) / zoom);
    this.zoom = zoom;
    if (zoom === 1 && this.leastZoom === 1) this.reset();
    this.apply();
  }

  zoomByWheel(event) {
    event.preventDefault();
    this.zoomBy(Math.exp(-Math.max(-100, Math.min(100, event.deltaY)) / 400), this.pointOf(event));
  }

  // Moves the view so that the board's point `grabbed` lies under the pointer.
  drag(grabbed, event) {
    const under = this.pointOf(event);
    this.centre = this.centre.map((value, axis) => value + grabbed[axis] - under[axis]);
    this.apply();
  }
}
