// Builds elements. Strings always become text nodes, never markup.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  return show(element, children);
}

function show(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const empty = text => html("p", { class: "empty" }, text);
const hint = text => html("span", { class: "hint" }, text);
const link = (text, onclick, style = "link") => html("button", { class: style, onclick }, text);
const swatch = colour => html("i", { class: "swatch", style: `background:${colour}` });
const legend = entries => html("div", { class: "legend" }, entries.map(([colour, text]) => html("span", {}, swatch(colour), text)));

const card = (title, { about = "", tools = [] }, ...body) =>
  html("section", { class: "card", "aria-label": title },
    html("div", { class: "card-head" }, html("h2", {}, title), hint(about), tools),
    html("div", { class: "card-body" }, body));

const tableRow = cells => html("tr", {}, cells.map(cell => html("td", {}, cell)));

const table = (columns, rows) =>
  html("div", { class: "scroll" },
    html("table", {}, html("thead", {}, html("tr", {}, columns.map(column => html("th", {}, column)))), html("tbody", {}, rows)));

/** Shows the first items, and a button for more while there are any. */
function growingList(items, batch, render, grown = () => {}) {
  const list = html("div");
  const more = link("", () => { grow(); grown(); }, "link more");
  let shown = 0;
  function grow() {
    list.append(...items.slice(shown, shown += batch).map(render));
    more.textContent = `Show more (${count(items.length - shown)} left)`;
    if (shown >= items.length) more.remove();
  }
  const element = html("div", {}, list, more);
  grow();
  return element;
}

const tip = html("div", { class: "tip", role: "tooltip" });

function showTip(text, pointer) {
  if (!text) return tip.remove();
  document.body.append(show(tip, text));
  tip.style.left = `${Math.min(pointer.clientX + 12, innerWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${pointer.clientY - tip.offsetHeight - 10}px`;
}
