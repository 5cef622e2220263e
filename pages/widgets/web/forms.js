// The editor's tables. Everything that the canvas can do can be done here by keyboard.
import { badge, button, element } from "./dom.js";
import { KINDS, playerLook, usesEdges } from "./draft.js";

const ROWS_A_PAGE = 40;
const COLUMNS_A_PAGE = 20;
const ROW_NOUNS = { partition: "block", transversal: "slot", explicit: "set" };

const row = (...cells) => element("tr", {}, cells.flat().map((cell) => element("td", {}, cell)));
const grid = (headings, rows) =>
  element("table", {}, element("thead", {}, element("tr", {}, headings.map((words) => element("th", { title: words }, words)))), element("tbody", {}, rows));

export class Forms {
  constructor(editor) {
    Object.assign(this, { editor, draft: editor.draft, pages: new Map() });
  }

  // A text field. It does not redraw the table, which would swallow the click that left it.
  field(label, value, commit, attributes = {}) {
    const input = element("input", { type: "text", "aria-label": label, autocomplete: "off", ...attributes });
    input.value = value;
    input.addEventListener("change", () => (input.value = commit(input.value.trim()) ?? input.value));
    return input;
  }

  text(label, owner, key, attributes) {
    return this.field(label, owner[key], (value) => void this.draft.edit(() => (owner[key] = value), true), attributes);
  }

  action(label, title, change) {
    return button(label, title, () => this.draft.edit(change));
  }

  choice(label, options, value, change) {
    const onchange = ({ target }) => this.draft.edit(() => change(target.value));
    const items = options.map(([key, words]) => element("option", { value: key, selected: key === value }, words));
    return element("select", { "aria-label": label, onchange }, items);
  }

  // The numbered items on the current page, and the buttons that turn it.
  paged(name, items, size) {
    const last = Math.max(0, Math.ceil(items.length / size) - 1);
    const page = Math.min(this.pages.get(name) ?? 0, last);
    const turn = (label, title, to) =>
      button(label, `${title} ${name}`, () => (this.pages.set(name, to), this.editor.render()), { disabled: to < 0 || to > last });
    const shown = [...items.entries()].slice(page * size, (page + 1) * size);
    const words = `${name} ${page * size + 1}–${page * size + shown.length} of ${items.length}`;
    return [shown, last > 0 && element("span", { class: "pager" }, turn("‹", "Earlier", page - 1), words, turn("›", "Later", page + 1))];
  }

  adder(label, name, add) {
    return this.action(`+ ${label}`, `Add a ${label.toLowerCase()}`, () => (this.pages.set(name, Infinity), add()));
  }

  nodes() {
    const { draft, editor } = this;
    const [shown, pager] = this.paged("nodes", draft.game.nodes, ROWS_A_PAGE);
    const place = (node, axis, number) =>
      this.field(`${axis} of node ${number}`, node[axis], (value) => {
        const moved = { ...node, [axis]: Number(value) };
        if (value && Math.abs(moved[axis]) < 1e6) draft.edit(() => draft.moveNode(node.name, [moved.x, moved.y]), true);
        return node[axis];
      }, { class: "short" });
    const line = ([index, node]) =>
      row(
        this.field(`Name of node ${index + 1}`, node.name, (name) => editor.renameNode(node.name, name, true)),
        ["x", "y"].map((axis) => place(node, axis, index + 1)),
        button("Remove", `Remove node ${index + 1}`, () => editor.remove({ node: node.name })),
      );
    return [[this.adder("Node", "nodes", () => draft.addNode(draft.freePlace())), pager], grid(["Name", "x", "y", ""], shown.map(line))];
  }

  resources() {
    const { draft, editor } = this;
    const [shown, pager] = this.paged("resources", draft.game.resources, ROWS_A_PAGE);
    const line = ([index, resource]) => {
      const setEnds = () => {
        const names = ends.map(({ value }) => value.trim());
        draft.edit(() => {
          resource.ends = names.every(Boolean) ? names : null;
          for (const name of resource.ends ?? []) if (!draft.node(name)) draft.addNode(draft.freePlace(), name);
        }, true);
      };
      const ends = ["From", "To"].map((end, side) => this.field(`${end} of resource ${index + 1}`, resource.ends?.[side] ?? "", setEnds));
      const swap = ({ resources }) => resources.splice(index - 1, 2, resource, resources[index - 1]);
      return row(
        this.field(`Name of resource ${index + 1}`, resource.id, (id) => editor.renameResource(resource.id, id)),
        ends,
        this.text(`Cost of resource ${index + 1}`, resource, "cost", { class: "wide", onfocus: () => editor.select({ edge: resource.id }, true) }),
        index ? this.action("↑", `List resource ${index + 1} earlier`, swap) : "",
        button("Remove", `Remove resource ${index + 1}`, () => editor.remove({ edge: resource.id })),
      );
    };
    const headings = ["Name", "From (for an edge)", "To", "Cost", "", ""];
    return [[this.adder("Resource", "resources", () => draft.addResource(null)), pager], grid(headings, shown.map(line))];
  }

  players() {
    const { draft } = this;
    const [shown, pager] = this.paged("players", draft.game.players, ROWS_A_PAGE);
    const [columns, columnPager] = this.paged("columns", draft.game.resources, COLUMNS_A_PAGE);
    const kind = draft.game.players.at(-1)?.needs.type ?? (draft.game.nodes.length ? "spanning_tree" : "choose");
    const resources = columns.map(([, resource]) => resource);
    const headings = ["", "Player", "Demand", "Needs", "", ...resources.map(({ id }) => id), ""];
    const rows = shown.flatMap(([index, player]) => this.playerRows(player, index, resources));
    return [[this.adder("Player", "players", () => draft.addPlayer(kind)), pager, columnPager], grid(headings, rows)];
  }

  playerRows(player, index, resources) {
    const { draft, editor } = this;
    const { needs } = player;
    const who = `player ${index + 1}`;
    const noun = ROW_NOUNS[needs.type];
    const head = [
      badge(playerLook(player, index)),
      this.field(`Name of ${who}`, player.id, (id) => editor.renamePlayer(player, id), { class: "medium" }),
      this.text(`Demand of ${who}`, player, "demand", { class: "short" }),
      this.choice(`Needs of ${who}`, Object.entries(KINDS), needs.type, (type) => draft.setKind(player, type)),
    ];
    const remove = this.action("Remove", `Remove ${who}`, ({ players }) => players.splice(index, 1));
    const addRow = () => needs.rows.push({ label: noun === "slot" ? String(needs.rows.length + 1) : "1", ticks: [] });
    const lines = needs.rows.map((entry, number) => {
      const where = noun ? `${noun} ${number + 1} of ${who}` : who;
      const drop = this.action("×", `Remove ${where}`, () => needs.rows.splice(number, 1));
      const cells = resources.map((resource) => this.cell(needs, entry, resource, where));
      return row(number ? ["", "", "", ""] : head, this.rowLabel(needs, entry, where), cells, number ? drop : remove);
    });
    const more = noun && this.action(`+ ${noun}`, `Add a ${noun} for ${who}`, addRow);
    return [...lines, more && (lines.length ? row("", "", "", more) : row(head, more, remove))];
  }

  rowLabel(needs, entry, where) {
    const labelled = (words, control) => element("label", {}, words, control);
    if (needs.type === "path") {
      const nodes = [["", "?"], ...this.draft.game.nodes.map(({ name }) => [name, name])];
      const end = (key) => this.choice(`${key} of ${where}`, nodes, needs[key], (name) => (needs[key] = name));
      return element("span", {}, labelled("from", end("source")), labelled("to", end("target")));
    }
    if (needs.type === "linear") return labelled("modulo", this.text(`Prime of ${where}`, needs, "field", { class: "short", placeholder: "none" }));
    if (needs.type === "transversal") return labelled("slot", this.text(`Name of ${where}`, entry, "label", { class: "medium" }));
    return usesEdges(needs) || needs.type === "explicit" ? "" : labelled("k", this.text(`k of ${where}`, entry, "label", { class: "short" }));
  }

  cell(needs, entry, resource, where) {
    const { draft } = this;
    const label = `${resource.id} for ${where}`;
    if (needs.type === "linear") {
      const others = () => needs.vectors.filter(([id]) => id !== resource.id);
      const commit = (value) => void draft.edit(() => (needs.vectors = value ? [...others(), [resource.id, value]] : others()), true);
      return this.field(label, needs.vectors.find(([id]) => id === resource.id)?.[1] ?? "", commit, { class: "medium", placeholder: "1 0 1" });
    }
    const onchange = ({ target }) => draft.edit(() => draft.setTick(needs, entry, resource.id, target.checked), true);
    const checked = draft.isTicked(needs, entry, resource);
    return element("input", { type: "checkbox", "aria-label": label, checked, disabled: usesEdges(needs) && !resource.ends, onchange });
  }

  game() {
    const { game } = this.draft;
    const keys = ["name", "value", "min", "max", "step"];
    const line = (parameter, index) =>
      row(
        keys.map((key) => this.text(`${key} of parameter ${index + 1}`, parameter, key)),
        this.action("Remove", `Remove parameter ${index + 1}`, () => game.parameters.splice(index, 1)),
      );
    const add = () => game.parameters.push({ name: `M${game.parameters.length || ""}`, value: "1", min: "0", max: "10", step: "" });
    const texts = ["Title", "Description", "Source"].map((words) => element("label", { class: "line" }, words, this.text(words, game, words.toLowerCase())));
    return [[this.adder("Parameter", "parameters", add)], element("div", {}, texts, game.parameters.length ? grid([...keys, ""], game.parameters.map(line)) : null)];
  }
}
