// One picture, redrawn in place when Python sends another.
import { Canvas } from "./canvas.js";
import { followTheme } from "./dom.js";
import { fitToWindow, keepMounted } from "./mounting.js";

export default function ({ data, parentElement, setStateValue }) {
  const [canvas, leave] = keepMounted(parentElement, "figure", (root, signal) => {
    const pick = ({ role, name }) => data.picks.includes(role) && setStateValue("message", { name, at: Date.now() });
    const created = new Canvas(data.picture.size, pick);
    root.classList.add("figure");
    root.append(created.root);
    if (data.below !== null) fitToWindow(root, data.below, signal);
    followTheme(root, data.colours, signal);
    return created;
  });
  const focused = parentElement.activeElement?.shape?.name;
  canvas.svg.setAttribute("aria-label", data.picture.caption || "The board");
  canvas.set("all", data.picture.shapes);
  canvas.offer(data.picks).find(({ shape }) => shape.name === focused)?.focus({ preventScroll: true });
  return leave;
}
