// Draws the draft's graph.
import { svgElement } from "./dom.js";
import { playerLook } from "./draft.js";

const PARALLEL_GAP = 46;
const MOST_EDGES_LABELLED = 60;
const MOST_BADGED_PLAYERS = 12;

const clipped = (words, most) => (words.length > most ? `${words.slice(0, most - 1)}…` : words);

export function nodeSize(game, name) {
  const height = game.nodes.length <= 14 ? 40 : game.nodes.length <= 40 ? 26 : 16;
  return [Math.max(height, clipped(name, 12).length * height * 0.3 + height * 0.45), height];
}

// A cubic curve for each edge: parallel edges fan out, and loops nest.
function edgeCurves(game) {
  const place = new Map(game.nodes.map(({ name, x, y }) => [name, [x, y]]));
  const bundles = new Map();
  for (const edge of game.resources.filter(({ ends }) => ends)) {
    const key = JSON.stringify([...edge.ends].sort());
    bundles.set(key, [...(bundles.get(key) ?? []), edge]);
  }
  return [...bundles.values()].flatMap((bundle) =>
    bundle.map((edge, index) => {
      const [[x1, y1], [x2, y2]] = edge.ends.map((end) => place.get(end));
      const reach = 75 + 40 * index;
      if (edge.ends[0] === edge.ends[1]) return [edge, [[x1, y1], [x1 - reach, y1 - reach], [x1 + reach, y1 - reach], [x1, y1]]];
      const side = (index - (bundle.length - 1) / 2) * (edge.ends[0] < edge.ends[1] ? 1 : -1);
      const bulge = (side * PARALLEL_GAP * 4) / 3 / (Math.hypot(x2 - x1, y2 - y1) || 1);
      const control = (share) => [x1 + (x2 - x1) * share + (y2 - y1) * bulge, y1 + (y2 - y1) * share - (x2 - x1) * bulge];
      return [edge, [[x1, y1], control(1 / 3), control(2 / 3), [x2, y2]]];
    }),
  );
}

function along([a, b, c, d], t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  return [0, 1].map((axis) => [a, b, c, d].reduce((sum, point, index) => sum + point[axis] * weights[index], 0));
}

function arrowhead(curve) {
  const [[x1, y1], [x2, y2]] = [along(curve, 0.74), along(curve, 0.76)];
  const transform = `translate(${x2} ${y2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
  return svgElement("polygon", { points: "9,0 -8,8 -8,-8", transform });
}

// The first of a few places along the edge where its label covers nothing placed before.
function labelPlace(curve, [width, height], taken, curves) {
  const [x0, y0] = along(curve, 0.5);
  const crossed = curves.filter(([, other]) => Math.hypot(along(other, 0.5)[0] - x0, along(other, 0.5)[1] - y0) < 20).length > 1;
  const places = [0.5, 0.35, 0.65, 0.25, 0.75].slice(crossed ? 1 : 0).map((share) => along(curve, share));
  const isFree = ([x, y]) => taken.every((o) => Math.abs(x - o.x) * 2 > width + o.width || Math.abs(y - o.y) * 2 > height + o.height);
  const place = places.find(isFree);
  if (place) taken.push({ x: place[0], y: place[1], width, height });
  return place;
}

function plate([x, y], [width, height], words, radius) {
  return [
    svgElement("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: radius }),
    svgElement("text", { x, y: y + height * 0.19, "font-size": height * 0.54 }, words),
  ];
}

export function sketch(draft, selection, picking) {
  const { game } = draft;
  const player = game.players[picking];
  const taken = game.nodes.map(({ name, x, y }) => ({ x, y, width: nodeSize(game, name)[0], height: nodeSize(game, name)[1] }));
  const curves = edgeCurves(game);
  const [lines, labels] = [[], []];
  for (const [edge, curve] of curves) {
    const selected = selection?.edge === edge.id;
    const hers = player && draft.isTicked(player.needs, player.needs.rows[0], edge);
    const attributes = {
      class: `edge ${selected ? "selected" : ""} ${player ? (hers ? "hers" : "barred") : ""}`,
      style: player && `--player: var(--${playerLook(player, picking).colour})`,
      "data-edge": edge.id,
    };
    const d = `M${curve[0]} C${curve.slice(1).join(" ")}`;
    const title = svgElement("title", {}, `${edge.id}: ${edge.cost}`);
    lines.push(svgElement("g", attributes, title, ["reach", "line"].map((name) => svgElement("path", { d, class: name })), game.directed ? arrowhead(curve) : null));
    if (!selected && curves.length > MOST_EDGES_LABELLED) continue;
    const words = curves.length > 18 && !selected ? clipped(edge.cost, 7) : `${clipped(edge.id, 12)}: ${clipped(edge.cost, 16)}`;
    const height = curves.length > 18 ? 22 : 31;
    const size = [words.length * height * 0.29 + 10, height];
    const place = labelPlace(curve, size, taken, curves) ?? (selected && along(curve, 0.5));
    if (place) labels[selected ? "push" : "unshift"](svgElement("g", attributes, plate(place, size, words, 6)));
  }
  const nodes = game.nodes.map(({ name, x, y }) => {
    const size = nodeSize(game, name);
    const attributes = { class: `node ${selection?.node === name ? "selected" : ""}`, "data-node": name };
    const reach = svgElement("ellipse", { cx: x, cy: y, rx: size[0] / 2 + size[1] / 5, ry: size[1] * 0.7, class: "reach" });
    return svgElement("g", attributes, reach, plate([x, y], size, clipped(name, 12), size[1] / 2), pathEnds(game, name, x, y + size[1] / 2 + 11));
  });
  return [...lines, ...labels, ...nodes];
}

function pathEnds(game, name, x, y) {
  const ending = game.players.slice(0, MOST_BADGED_PLAYERS).flatMap((player, index) =>
    player.needs.type === "path" && [player.needs.source, player.needs.target].includes(name) ? [playerLook(player, index)] : []);
  return ending.map(({ mark, colour }, index) =>
    svgElement("g", { class: "end", style: `--player: var(--${colour})` }, plate([x + (index - (ending.length - 1) / 2) * 25, y], [24, 24], mark, 12)));
}
