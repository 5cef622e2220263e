// The player's side panels: pseudocode, details and the table of payments.
import { drawShape } from "./canvas.js";
import { badge, element, svgElement } from "./dom.js";

export function pseudocodePanel(lines) {
  const items = lines.map((line) => element("li", { class: line.startsWith(" ") && "inner" }, line.trim()));
  const light = (number) =>
    items.forEach((item, index) => item.setAttribute("aria-current", index + 1 === number ? "step" : "false"));
  return { root: element("ol", { class: "code", "aria-label": "Pseudocode" }, items), light };
}

export function legendPanel(entries) {
  const sample = (shapes) => shapes.length > 0 && svgElement("svg", { viewBox: "0 0 34 18" }, shapes.map(drawShape));
  const items = entries.map(([shapes, words]) => element("span", {}, sample(shapes) || null, words));
  return element("div", { class: "legend" }, items);
}

export function detailsOf(run, state) {
  const [title, note] = state.get("details");
  const line = (player, index) =>
    element("li", {}, badge(player), element("span", {}, element("b", {}, player.name), " ", state.get(`aside ${index}`)));
  return [element("h3", {}, title), note && element("p", {}, note), element("ul", {}, run.players.map(line))];
}

function progress([done, of], colour) {
  const bar = element("i", { style: `width: ${of ? (100 * done) / of : 100}%; background: var(--${colour})` });
  return element("td", { class: "progress" }, `${done}/${of}`, element("span", {}, bar));
}

export function paymentsTable(run, state, chosen, choose) {
  const [rows, columns, [activeRow, activeColumn]] = ["rows", "columns", "focus"].map((key) => state.get(key));
  const hasProgress = state.has("done 0");
  const name = (column) => run.resources[column];
  const head = element(
    "tr",
    {},
    element("th", { scope: "col" }, "pays for"),
    columns.map((column) => element("th", { scope: "col", title: name(column) }, name(column))),
    element("th", { scope: "col" }, "total"),
    hasProgress ? element("th", { scope: "col" }, "has") : null,
  );
  const line = (row) => {
    const player = run.players[row];
    const label = [badge(player), element("span", {}, player.name)];
    const title = `${player.name} needs ${player.needs}`;
    const pressed = String(row === chosen);
    const cell = (column) => {
      const paid = state.get(`pay ${row} ${column}`);
      return element("td", { class: !!paid && row === activeRow && column === activeColumn && "now" }, paid);
    };
    return element(
      "tr",
      { class: row === activeRow && "active", "data-player": player.name },
      element(
        "th",
        { scope: "row", title },
        run.has_minors
          ? element("button", { type: "button", "aria-pressed": pressed, "data-row": row, onclick: () => choose(row) }, label)
          : element("div", {}, label),
      ),
      columns.map(cell),
      element("td", { class: "total" }, state.get(`sum ${row}`) ?? "0"),
      hasProgress ? progress(state.get(`done ${row}`), player.colour) : null,
    );
  };
  const parts = [[rows, run.players, "players"], [columns, run.resources, "resources"]]
    .filter(([shown, all]) => shown.length < all.length)
    .map(([shown, all, things]) => `${shown.length} of ${all.length} ${things}`);
  const caption = element("caption", {}, "Payments ", parts.length > 0 ? element("small", {}, `showing ${parts.join(", ")}`) : null);
  return element("table", {}, caption, element("thead", {}, head), element("tbody", {}, rows.map(line)));
}
