// What every component needs from Streamlit's page.
import { element } from "./dom.js";

// Streamlit calls a component again whenever its data changes. This keeps one instance for each `id`.
export function keepMounted(parent, id, create) {
  if (parent.resbuy?.id !== id || parent.resbuy.controller.signal.aborted) {
    parent.resbuy?.controller.abort();
    parent.querySelector(".resbuy")?.remove();
    const controller = new AbortController();
    const root = parent.appendChild(element("div", { class: "resbuy" }));
    parent.resbuy = { id, controller, instance: create(root, controller.signal) };
  }
  const { controller, instance } = parent.resbuy;
  const leave = () => setTimeout(() => parent.isConnected || controller.abort());
  return [instance, leave];
}

// Sets --chrome to the height of what stands above the root, plus `below`, so that CSS can fill the rest.
export function fitToWindow(root, below, signal) {
  const { host } = root.getRootNode();
  const fit = () => {
    if (document.fullscreenElement) return;
    const above = host.getBoundingClientRect().top + (host.closest("[data-testid=stMain]")?.scrollTop ?? 0);
    root.style.setProperty("--chrome", `${Math.round(above) + below}px`);
  };
  fit();
  const timer = setInterval(fit, 300);
  signal.addEventListener("abort", () => clearInterval(timer));
}
