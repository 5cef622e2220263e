// The "Copy link" button. The link is also shown, since browsers allow copying only on secure pages.
import { element, followTheme } from "./dom.js";
import { keepMounted } from "./mounting.js";

export default function ({ data, parentElement }) {
  const [state, leave] = keepMounted(parentElement, "link", (root, signal) => {
    const created = {};
    const field = element("input", { type: "text", readonly: true, "aria-label": "The link" });
    const note = element("p", { role: "status" });
    const panel = element("div", { hidden: true }, note, field);
    const copy = async () => {
      const address = new URL(created.data.link, location.href);
      const { run, step } = window.resbuyPositions?.get(created.data.slot) ?? {};
      if (run === created.data.run) address.searchParams.set("step", step);
      field.value = address.href;
      panel.hidden = false;
      const copied = await navigator.clipboard?.writeText(address.href).then(() => true, () => false);
      note.textContent = copied ? "Copied. The link holds the whole game." : "Press Ctrl+C to copy the link.";
      if (!copied) field.select();
    };
    const close = (event) => (panel.hidden ||= event.key ? /^(Escape|Arrow|Page)/.test(event.key) : !event.composedPath().includes(root));
    for (const type of ["pointerdown", "keydown"]) document.addEventListener(type, close, { signal, capture: true });
    root.classList.add("link");
    root.append(element("button", { type: "button", onclick: copy }, "Copy link"), panel);
    followTheme(root, data.colours, signal);
    return created;
  });
  state.data = data;
  return leave;
}
