// The game being edited, with undo. The browser owns it, so no edit waits for the server or is lost to it.

const MOST_UNDOS = 200;
const PLAYER_COLOURS = 8;

export const KINDS = {
  choose: "k of these",
  partition: "k from each block",
  spanning_tree: "a spanning tree",
  path: "a path",
  transversal: "filled slots",
  linear: "a vector basis",
  explicit: "one of these sets",
};

export const usesEdges = ({ type }) => type === "spanning_tree" || type === "path";

export const playerLook = ({ id }, index) => ({
  mark: id.match(/^\D*(\d{1,3})$/)?.[1] ?? [...id][0],
  colour: `p${index % PLAYER_COLOURS}`,
});

function freshName(taken, nameAt) {
  const names = new Set(taken);
  for (let index = 0; ; index++) if (!names.has(nameAt(index))) return nameAt(index);
}

const lettered = (first) => (index) => String.fromCharCode(first.charCodeAt(0) + (index % 26)) + (Math.floor(index / 26) || "");

export class Draft {
  constructor(game, onChange) {
    Object.assign(this, { game, onChange, past: [], future: [] });
  }

  // Makes one undoable edit. `quiet` says that the view already shows it.
  edit(change, quiet = false) {
    const before = JSON.stringify(this.game);
    const result = change(this.game);
    if (JSON.stringify(this.game) === before) return result;
    this.past = [...this.past.slice(-MOST_UNDOS), before];
    this.future = [];
    this.onChange(quiet);
    return result;
  }

  travel(from, to) {
    if (!from.length) return;
    to.push(JSON.stringify(this.game));
    this.game = JSON.parse(from.pop());
    this.onChange(false);
  }

  undo = () => this.travel(this.past, this.future);
  redo = () => this.travel(this.future, this.past);
  node = (name) => this.game.nodes.find((node) => node.name === name);
  resource = (id) => this.game.resources.find((resource) => resource.id === id);

  // The methods below change the game directly, and are called inside `edit`.

  addNode([x, y], name = freshName(this.game.nodes.map((node) => node.name), lettered("A"))) {
    this.game.nodes.push({ name, given: null });
    this.moveNode(name, [x, y]);
    return name;
  }

  moveNode(name, [x, y]) {
    Object.assign(this.node(name), { x: Math.round(x), y: Math.round(y) });
    this.game.moved = true;
  }

  // Somewhere free, for a node that was typed and not drawn.
  freePlace() {
    const turn = this.game.nodes.length * 2.4;
    const reach = 1 - 0.6 * ((this.game.nodes.length / 12) % 1);
    return [400 + 320 * reach * Math.sin(turn), 225 - 170 * reach * Math.cos(turn)];
  }

  addResource(ends) {
    const id = freshName(this.game.resources.map((resource) => resource.id), lettered("a"));
    this.game.resources.push({ id, ends, cost: "1" });
    return id;
  }

  addPlayer(type) {
    const id = freshName(this.game.players.map((player) => player.id), (index) => `P${index + 1}`);
    const needs = { type, rows: [{ label: "1", ticks: [] }], all: true, vectors: [], source: "", target: "", field: "" };
    return this.game.players.push({ id, demand: "1", needs }) - 1;
  }

  setKind({ needs }, type) {
    const ticks = usesEdges(needs) && needs.all ? this.game.resources.map(({ id }) => id) : needs.rows.flatMap((row) => row.ticks);
    Object.assign(needs, { type, all: !ticks.length, rows: [{ label: "1", ticks: [...new Set(ticks)] }] });
  }

  isTicked = (needs, row, { id, ends }) => (usesEdges(needs) && needs.all ? !!ends : row.ticks.includes(id));

  setTick(needs, row, id, on) {
    const ticks = this.game.resources.filter((each) => (each.id === id ? on : this.isTicked(needs, row, each)));
    row.ticks = ticks.map((each) => each.id);
    needs.all = false;
  }

  renameNode(from, to) {
    const renamed = (name) => (name === from ? to : name);
    this.node(from).name = to;
    for (const resource of this.game.resources) resource.ends &&= resource.ends.map(renamed);
    for (const { needs } of this.game.players) Object.assign(needs, { source: renamed(needs.source), target: renamed(needs.target) });
  }

  renameResource(from, to) {
    const renamed = (id) => (id === from ? to : id);
    this.resource(from).id = to;
    for (const { needs } of this.game.players) {
      for (const row of needs.rows) row.ticks = row.ticks.map(renamed);
      for (const entry of needs.vectors) entry[0] = renamed(entry[0]);
    }
  }

  // Returns the players who had named one of these resources.
  removeResources(ids) {
    const stays = (id) => !ids.includes(id);
    const named = ({ needs }) => [...needs.rows.flatMap((row) => row.ticks), ...needs.vectors.map(([id]) => id)];
    const affected = this.game.players.filter((player) => !named(player).every(stays));
    this.game.resources = this.game.resources.filter(({ id }) => stays(id));
    for (const { needs } of affected) {
      for (const row of needs.rows) row.ticks = row.ticks.filter(stays);
      needs.vectors = needs.vectors.filter(([id]) => stays(id));
    }
    return affected.map(({ id }) => id);
  }

  // Returns the players who needed the node: as an end of a path, or in a tree.
  removeNode(name) {
    const edges = this.game.resources.filter(({ ends }) => ends?.includes(name)).map(({ id }) => id);
    const affected = new Set(this.removeResources(edges));
    this.game.nodes = this.game.nodes.filter((node) => node.name !== name);
    for (const { id, needs } of this.game.players) {
      if (needs.type === "spanning_tree" && needs.all && edges.length) affected.add(id);
      for (const end of ["source", "target"].filter((key) => needs[key] === name)) {
        needs[end] = "";
        affected.add(id);
      }
    }
    return [...affected];
  }
}
