// Builds elements. Strings always become text nodes, never markup.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  return show(element, children);
}

/** Replaces an element's content. If that held the focus, the like part of the new content gets it, or else the element. */
function show(element, ...children) {
  const focused = element.isConnected && element.contains(document.activeElement) && document.activeElement;
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  if (focused && document.activeElement !== focused) {
    const identity = part => [part.ariaLabel, part.getAttribute("title"), part.childElementCount < 2 && part.textContent].join();
    focusOn([...element.querySelectorAll(focused.tagName)].find(part => identity(part) === identity(focused)) ?? element);
  }
  return element;
}

function focusOn(element) {
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

/** Gives keys a meaning within an element, and none beyond it. */
function onKeys(element, actions) {
  element.addEventListener("keydown", key => {
    if (!Object.hasOwn(actions, key.key) || key.altKey || key.ctrlKey || key.metaKey) return;
    key.preventDefault();
    actions[key.key](key.target);
  });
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

/** A narrow screen may stack the cells, and then shows their labels. */
const tableRow = (cells, labels = []) => html("tr", {}, cells.map((cell, i) => html("td", { "data-label": labels[i] || null }, cell)));

/** A box that scrolls sideways, and takes the focus so that the keys can do that. */
const scroller = (style, label, content) => html("div", { class: `scroll ${style}`, tabindex: 0, role: "group", "aria-label": label }, content);

const table = (columns, rows, style = "") =>
  scroller(style, `Table of ${columns.slice(0, 3).join(", ")}`,
    html("table", {}, html("thead", {}, html("tr", {}, columns.map(column => html("th", {}, column)))), html("tbody", {}, rows)));

/** Shows the first items, and a button for more while there are any. */
function growingList(items, batch, render, { grown = () => {}, style = null } = {}) {
  const list = html("div", { class: style });
  const more = link("", () => { focusOn(grow()); grown(); }, "link more");
  let shown = 0;
  function grow() {
    const added = items.slice(shown, shown += batch).map(render);
    list.append(...added);
    more.textContent = `Show more (${count(items.length - shown)} left)`;
    if (shown >= items.length) more.remove();
    return added[0];
  }
  const element = html("div", {}, list, more);
  grow();
  return element;
}

const tip = html("div", { class: "tip", role: "tooltip" });

function showTip(text, pointer) {
  if (!text) return tip.remove();
  document.body.append(show(tip, text));
  tip.style.left = `${Math.max(0, Math.min(pointer.clientX + 12, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${pointer.clientY - tip.offsetHeight - 10}px`;
}
