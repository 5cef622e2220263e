// The editor's canvas and its gestures, for mouse, pen and touch alike.
import { element, svgElement } from "./dom.js";
import { sketch } from "./sketch.js";
import { Viewport } from "./viewport.js";

const DRAG_PIXELS = 6;
const LOOP_PIXELS = 45;
const DOUBLE_MS = 450;

export class Drawing {
  constructor(editor, size) {
    this.editor = editor;
    this.graph = svgElement("g");
    this.ghost = svgElement("g", { class: "ghost" });
    this.svg = svgElement("svg", { class: "sketch", tabindex: 0, role: "application", "aria-label": "Drawing. The tables offer the same edits." }, this.graph, this.ghost);
    this.viewport = new Viewport(this.svg, size, 0.3);
    this.root = element("div", { class: "paper" }, this.svg, this.viewport.controls);
    this.pointers = new Map();
    this.svg.addEventListener("pointerdown", (event) => this.press(event));
    this.svg.addEventListener("pointermove", (event) => this.move(event));
    this.svg.addEventListener("pointerup", (event) => this.release(event));
    this.svg.addEventListener("pointercancel", (event) => this.end(event));
    this.svg.addEventListener("wheel", (event) => this.viewport.zoomByWheel(event), { passive: false });
    this.svg.addEventListener("keydown", (event) => this.key(event));
    // Otherwise the mouse events that follow a tap would take the focus from the field it opened.
    this.svg.addEventListener("mousedown", (event) => event.preventDefault());
  }

  render() {
    const { draft, selection, picking } = this.editor;
    this.graph.replaceChildren(...sketch(draft, selection, picking));
  }

  // What is under the pointer: {node}, {edge} or {}.
  under({ clientX, clientY }) {
    const found = this.svg.getRootNode().elementFromPoint(clientX, clientY)?.closest("[data-node], [data-edge]");
    return { ...found?.dataset };
  }

  press(event) {
    if (event.button) return;
    const closesField = !!this.field;
    this.svg.focus({ preventScroll: true });
    this.svg.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, event);
    const grabbed = this.viewport.pointOf(event);
    this.gesture = this.pointers.size === 1 ? { ...this.under(event), start: event, grabbed, closesField } : null;
  }

  move(event) {
    if (this.pointers.size === 2 && this.pointers.has(event.pointerId)) return this.pinch(event);
    const { gesture } = this;
    if (!gesture) return;
    gesture.dragging ||= Math.hypot(event.clientX - gesture.start.clientX, event.clientY - gesture.start.clientY) > DRAG_PIXELS;
    if (!gesture.dragging) return;
    if (!gesture.node) return this.viewport.drag(gesture.grabbed, event);
    // Over a node the drag will make an edge; anywhere else it will move the node.
    const from = this.editor.draft.node(gesture.node);
    const over = this.under(event).node;
    gesture.left ||= Math.hypot(event.clientX - gesture.start.clientX, event.clientY - gesture.start.clientY) > LOOP_PIXELS;
    const target = (over !== gesture.node || gesture.left) && this.editor.draft.node(over);
    const [x, y] = target ? [target.x, target.y] : this.viewport.pointOf(event);
    this.ghost.replaceChildren(
      svgElement("line", { x1: from.x, y1: from.y, x2: x, y2: y, class: target && "joins" }),
      svgElement("circle", { cx: x, cy: y, r: target ? 27 : 20, class: target && "joins" }),
    );
  }

  pinch(event) {
    const span = () => {
      const [a, b] = this.pointers.values();
      return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
    };
    const before = span();
    this.pointers.set(event.pointerId, event);
    this.viewport.zoomBy(span() / before);
  }

  end(event) {
    this.pointers.delete(event.pointerId);
    this.gesture = null;
    this.ghost.replaceChildren();
  }

  release(event) {
    const { gesture, editor } = this;
    this.end(event);
    if (!gesture) return;
    if (!gesture.dragging) return this.tap(gesture, event);
    if (!gesture.node) return;
    const { node } = this.under(event);
    if (node && (node !== gesture.node || gesture.left)) return editor.addEdge(gesture.node, node);
    editor.draft.edit(() => editor.draft.moveNode(gesture.node, this.viewport.pointOf(event)));
    editor.select({ node: gesture.node });
  }

  tap({ node, edge, grabbed, closesField }, event) {
    const { editor, lastTap } = this;
    const again = lastTap && lastTap.node === node && lastTap.edge === edge && event.timeStamp - lastTap.at < DOUBLE_MS;
    this.lastTap = { node, edge, at: event.timeStamp };
    if (editor.picking >= 0) {
      this.lastTap = null;
      return editor.pick(node, edge);
    }
    if (node || edge) editor.select({ node, edge });
    else if (!closesField) editor.select({ node: editor.draft.edit(() => editor.draft.addNode(grabbed)) });
    if (again && (node || edge)) this.openField();
  }

  key(event) {
    const { editor } = this;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape" || (event.key === "Enter" && editor.picking >= 0)) editor.startPicking(-1);
    else if (!editor.selection) return;
    else if (event.key === "Delete" || event.key === "Backspace") editor.remove(editor.selection);
    else if (event.key === "Enter" || event.key === "F2") this.openField();
    else if (/^\S$/u.test(event.key)) this.openField(event.key);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  // A text field over the selection: a node's name, or an edge's cost.
  openField(typed) {
    const { editor } = this;
    const { node, edge } = editor.selection;
    const spot = [...this.graph.querySelectorAll(".selected rect")].at(-1).getBoundingClientRect();
    const frame = this.root.getBoundingClientRect();
    const left = Math.max(0, Math.min(spot.x + spot.width / 2 - frame.x - 85, frame.width - 170));
    const close = (keep) => {
      if (this.field !== field) return;
      this.field = null;
      if (keep && node) editor.renameNode(node, field.value);
      if (keep && edge) editor.draft.edit(() => (editor.draft.resource(edge).cost = field.value.trim()));
      field.remove();
    };
    const onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      close(event.key === "Enter");
      this.svg.focus({ preventScroll: true });
    };
    const field = element("input", {
      type: "text", class: "field", "aria-label": node ? "Name" : "Cost", onkeydown, onblur: () => close(true),
      style: `left: ${left}px; top: ${Math.max(0, spot.y + spot.height / 2 - frame.y - 18)}px`,
    });
    field.value = typed ?? node ?? editor.draft.resource(edge).cost;
    this.root.append((this.field = field));
    field.focus({ preventScroll: true });
    if (!typed) field.select();
  }
}
