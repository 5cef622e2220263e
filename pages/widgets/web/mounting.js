// What every component needs from Streamlit's page.
import { element } from "./dom.js";

const PAGE_CHANGE_MS = 5000;

// A message sent after a click on another page's link would call that page change off. So a delayed
// message goes at once when the pointer is pressed elsewhere, and not at all while a change is under way.
export function delayedSender(root, send, delay, signal) {
  const page = location.pathname;
  let pending, timer;
  const flush = () => {
    const link = window.resbuyLink;
    if (pending && !(link && link.page !== page && performance.now() - link.at < PAGE_CHANGE_MS)) send(pending);
    pending = null;
  };
  document.addEventListener("pointerdown", (event) => event.composedPath().includes(root) || flush(), { signal, capture: true });
  signal.addEventListener("abort", () => clearTimeout(timer));
  return (message) => {
    pending = message;
    clearTimeout(timer);
    timer = setTimeout(flush, delay);
  };
}

if (!("resbuyLink" in window)) {
  window.resbuyLink = null;
  document.addEventListener("click", ({ target }) => {
    const link = target.closest?.("a[data-testid$=NavLink]");
    window.resbuyLink = link ? { page: link.pathname, at: performance.now() } : null;
  }, true);
}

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
