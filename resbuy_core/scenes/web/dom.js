// Elements are built node by node, and text goes in as text, so no name can become markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value === true) node.setAttribute(name, "");
    else if (value !== undefined && value !== null && value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(3).filter((child) => child || child === 0));
  return node;
}

export const element = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svgElement = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);

export const button = (label, title, onclick, attributes = {}) =>
  element("button", { type: "button", title, "aria-label": title, onclick, ...attributes }, label);

export const badge = ({ mark, colour }) =>
  element("span", { class: "badge", style: `background: var(--${colour})`, "aria-hidden": "true" }, mark);

// Uses the light or the dark colours, whichever suit the text around the root, and follows changes.
export function followTheme(root, colours, signal) {
  let wasDark;
  const apply = () => {
    const [red, green, blue] = getComputedStyle(root.parentNode.host ?? root.parentNode).color.match(/[\d.]+/g) ?? [];
    const dark = Number(red) + Number(green) + Number(blue) > 384;
    if (dark === wasDark) return;
    wasDark = dark;
    root.style.colorScheme = dark ? "dark" : "light";
    for (const [name, values] of Object.entries(colours)) root.style.setProperty(`--${name}`, values[+dark]);
  };
  apply();
  const timer = setInterval(apply, 400);
  signal.addEventListener("abort", () => clearInterval(timer));
}
