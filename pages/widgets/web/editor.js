// The editor: its toolbar, its views and its messages to Python.
import { badge, button, element, followTheme } from "./dom.js";
import { fitToWindow, keepMounted } from "./mounting.js";
import { Draft, KINDS, playerLook, usesEdges } from "./draft.js";
import { Drawing } from "./drawing.js";
import { Forms } from "./forms.js";

const VIEWS = { draw: "Draw", nodes: "Nodes", resources: "Resources", players: "Players", game: "Title, parameters" };
const LAYOUTS = { "": "Tidy up…", auto: "By distance", circle: "In a circle", grid: "On a grid" };
const MOST_CHIPS = 12;
const HINTS = {
  draw: "Click: new node · Drag node to node: edge · Drag elsewhere: move · Double-click: name or cost · Delete: remove",
  edge: "Type a cost: 4, or 2 + 3*x, or 6, 8, 9 for one, two, three users · Delete: remove",
  nodes: "Nodes that you name as an edge's ends are added for you.",
  resources: "A cost is 4, or a formula such as 2 + 3*x, or 6, 8, 9 for loads 1, 2, 3. The order of the list breaks ties.",
  players: "Tick the resources that each player may use.",
  game: "A parameter can be used in any cost, and gets a slider.",
};

class Editor {
  constructor(root, data, send) {
    Object.assign(this, { root, send, version: data.version, selection: null, picking: -1, notice: "", edited: false, layout: null });
    this.draft = new Draft(structuredClone(data.draft), (quiet) => this.changed(quiet));
    // The history outlives a visit to another page.
    const earlier = window.resbuyEditor;
    if (earlier?.version === data.version) Object.assign(this.draft, { past: earlier.draft.past, future: earlier.draft.future });
    window.resbuyEditor = this;
    this.view = data.draft.resources.some(({ ends }) => !ends) ? "players" : "draw";
    this.drawing = new Drawing(this, data.size);
    this.forms = new Forms(this);
    [this.toolbar, this.tools, this.stage] = ["toolbar", "tools", "stage"].map((name) => element("div", { class: name }));
    this.hint = element("p", { class: "hint", role: "status" });
    this.undoButton = button("Undo", "Undo", () => this.draft.undo());
    this.redoButton = button("Redo", "Redo", () => this.draft.redo());
    this.viewButtons = Object.entries(VIEWS).map(([view, words]) => button(words, words, () => this.show(view), { "data-view": view }));
    this.toolbar.append(...this.viewButtons, element("span", { class: "gap" }), this.undoButton, this.redoButton);
    root.classList.add("editor");
    root.append(this.toolbar, this.tools, this.stage, this.hint);
    root.addEventListener("keydown", (event) => this.key(event));
    this.render();
  }

  key(event) {
    const letter = event.key?.toLowerCase();
    if (event.target.type === "text") return event.stopPropagation();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(letter)) return;
    event.preventDefault();
    if (letter === "y" || event.shiftKey) this.draft.redo();
    else this.draft.undo();
  }

  // The whole draft goes each time, so a message that a later one overtakes loses nothing.
  report() {
    const { version, edited, layout } = this;
    this.send({ version, edited, layout, draft: structuredClone(this.draft.game), selected: this.selection?.edge ?? null });
  }

  changed(quiet) {
    const { draft, selection } = this;
    Object.assign(this, { edited: true, notice: "" });
    if (selection && !draft.node(selection.node) && !draft.resource(selection.edge)) this.selection = null;
    if (!draft.game.players[this.picking]) this.picking = -1;
    this.render(quiet);
    this.report();
  }

  show(view) {
    Object.assign(this, { view, picking: -1, notice: "" });
    this.render();
  }

  select(selection, quiet) {
    Object.assign(this, { selection, notice: "" });
    this.render(quiet);
    this.report();
  }

  say(notice) {
    this.notice = notice;
    this.render(true);
  }

  addEdge(from, to) {
    this.picking = -1;
    this.select({ edge: this.draft.edit(() => this.draft.addResource([from, to])) });
  }

  remove({ node, edge }) {
    const affected = this.draft.edit(() => (node ? this.draft.removeNode(node) : this.draft.removeResources([edge])));
    const names = affected.slice(0, 5).join(", ") + (affected.length > 5 ? " and others" : "");
    if (affected.length) this.say(`Deleted ${node ?? edge}, which ${names} ${node ? "needed" : "could use"}. Undo brings it back.`);
  }

  // Returns the name that holds afterwards.
  rename(from, typed, isTaken, change, quiet) {
    const to = typed.trim();
    if (to === from) return from;
    if (to && !isTaken(to)) return this.draft.edit(() => change(to), quiet), to;
    this.say(to ? `The name ${to} is taken.` : "A name cannot be empty.");
    return from;
  }

  renameNode(from, typed, quiet) {
    return this.rename(from, typed, this.draft.node, (to) => (this.draft.renameNode(from, to), (this.selection = { node: to })), quiet);
  }

  renameResource(from, typed) {
    return this.rename(from, typed, this.draft.resource, (to) => this.draft.renameResource(from, to), true);
  }

  renamePlayer(player, typed) {
    return this.rename(player.id, typed, (to) => this.draft.game.players.some(({ id }) => id === to), (to) => (player.id = to), true);
  }

  startPicking(index) {
    Object.assign(this, { picking: index, selection: null, notice: "", nextEnd: "source" });
    this.render();
    this.drawing.svg.focus({ preventScroll: true });
  }

  // A click while a player is being given her edges or ends.
  pick(node, edge) {
    const { draft } = this;
    const { needs } = draft.game.players[this.picking];
    if (edge && needs.type === "spanning_tree") {
      draft.edit(() => {
        // "All edges" holds only until she is given one.
        if (needs.all) Object.assign(needs, { all: false, rows: [{ label: "", ticks: [] }] });
        draft.setTick(needs, needs.rows[0], edge, !needs.rows[0].ticks.includes(edge));
      });
    } else if (node && needs.type === "path") {
      const end = this.nextEnd;
      this.nextEnd = "target";
      draft.edit(() => (needs[end] = node));
      if (end === "target") this.startPicking(-1);
      this.render();
    } else if (!node && !edge) this.startPicking(-1);
  }

  takeLayout(answer) {
    if (!answer || answer.ticket !== this.layout?.ticket) return;
    this.layout = null;
    this.draft.edit(() => answer.places.forEach(([name, place]) => this.draft.node(name) && this.draft.moveNode(name, place)));
    this.drawing.viewport.reset();
  }

  drawingTools() {
    const { draft, selection } = this;
    const add = (type) => () => this.startPicking(draft.edit(() => draft.addPlayer(type)));
    const chip = (player, index) => {
      const toggle = () => (usesEdges(player.needs) ? this.startPicking(this.picking === index ? -1 : index) : this.show("players"));
      const pressed = { "aria-pressed": String(index === this.picking) };
      return button([badge(playerLook(player, index)), player.needs.type === "spanning_tree" ? "tree" : player.needs.type], `${player.id} needs ${KINDS[player.needs.type]}`, toggle, pressed);
    };
    const tidy = ({ target }) => {
      this.layout = { kind: target.value, ticket: Date.now() };
      target.value = "";
      this.report();
    };
    const direct = ({ target }) => draft.edit((game) => (game.directed = target.checked));
    const dismiss = () => {
      const index = this.picking;
      this.picking = -1;
      draft.edit(({ players }) => players.splice(index, 1));
    };
    const picked = this.picking >= 0;
    return [
      button("+ Tree player", "Add a player who needs a spanning tree", add("spanning_tree")),
      button("+ Path player", "Add a player who needs a path", add("path")),
      element("span", { class: "chips" }, draft.game.players.slice(0, MOST_CHIPS).map(chip)),
      picked && button("Remove player", "Remove this player", dismiss),
      picked && button("Done", "Done", () => this.startPicking(-1), { class: "primary" }),
      !picked && selection?.node && button("Loop", "Add a loop at this node", () => this.addEdge(selection.node, selection.node)),
      !picked && button("Delete", "Delete the selection", () => this.remove(selection), { disabled: !selection }),
      !picked && element("label", {}, element("input", { type: "checkbox", "aria-label": "Directed", checked: draft.game.directed, onchange: direct }), "Directed"),
      !picked && element("select", { "aria-label": "Tidy up", onchange: tidy }, Object.entries(LAYOUTS).map(([value, words]) => element("option", { value, disabled: !value, selected: !value }, words))),
    ];
  }

  hintNow() {
    const player = this.draft.game.players[this.picking];
    if (player?.needs.type === "path") return `Click the node where ${player.id}'s path ${this.nextEnd === "source" ? "starts" : "ends"}.`;
    if (player?.needs.all) return `${player.id} may use every edge. To restrict her, click the edges that she may use. Then press Done.`;
    if (player) return `Click the edges that ${player.id} may use; a second click takes one away. Then press Done.`;
    return HINTS[this.view === "draw" && this.selection?.edge ? "edge" : this.view];
  }

  render(quiet = false) {
    this.hint.textContent = this.notice || this.hintNow();
    this.hint.classList.toggle("urgent", !!this.notice || this.picking >= 0);
    this.undoButton.disabled = !this.draft.past.length;
    this.redoButton.disabled = !this.draft.future.length;
    for (const node of this.viewButtons) node.setAttribute("aria-pressed", node.dataset.view === this.view);
    if (quiet) return;
    const focused = this.root.getRootNode().activeElement;
    const [tools, stage] = this.view === "draw" ? [this.drawingTools(), this.drawing.root] : this.forms[this.view]();
    this.tools.replaceChildren(...tools.filter(Boolean));
    if (stage.parentNode !== this.stage) this.stage.replaceChildren(stage);
    if (this.view === "draw") this.drawing.render();
    if (!focused || focused.isConnected) return;
    const twin = [...this.root.querySelectorAll("[aria-label]")].find((node) => node.ariaLabel === focused.ariaLabel && !node.disabled);
    (twin ?? this.tools.querySelector("button")).focus({ preventScroll: true });
  }
}

export default function ({ data, parentElement, setStateValue }) {
  // Python's copy of the draft is loaded only when its version changes: it may lag behind ours.
  const [editor, leave] = keepMounted(parentElement, data.version, (root, signal) => {
    fitToWindow(root, 8, signal);
    followTheme(root, data.colours, signal);
    return new Editor(root, data, (message) => setStateValue("message", message));
  });
  editor.takeLayout(data.layout);
  return leave;
}
