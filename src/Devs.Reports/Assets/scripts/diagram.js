// The coupling diagram of one level and the phase graph, both following the cursor.

const BEYOND_THE_LIST = "The run is summarised here, so single events are not shown. The results cover all of it.";

function openable(node, component) {
  const open = () => choose(component);
  node.classList.add("opens");
  for (const [name, value] of Object.entries({ role: "button", tabindex: 0, "aria-label": `Open ${component.name}` })) node.setAttribute(name, value);
  node.addEventListener("click", open);
  onKeys(node, { Enter: open, " ": open });
}

/** Null if the page does not hold it. */
function phaseAtCursor(model) {
  if (!model.first) return null;
  return isExact() ? phaseOf(model, view.cursor.done) : model.later.find(state => state.time === view.cursor.time)?.phase ?? null;
}

function showPhase(node, component, isLive) {
  const phase = hasPhases(component) ? phaseAtCursor(component) : null, isKnown = phase !== null;
  const dot = node.querySelector(".dot") ?? node.appendChild(svg("circle", { class: "dot", cx: node.querySelector(".body").width.baseVal.value - 15, cy: 16, r: 5 }));
  dot.style.fill = isKnown ? phaseColour(component, phase) : "none";
  show(node.querySelector(".subtitle"), isKnown ? shorten(phaseName(component, phase), Math.floor(dot.cx.baseVal.value / 7)) : shorten(component.type.name, 48));
  node.classList.toggle("live", isLive);
}

function couplingCard(level) {
  const MOST_TOKENS = 60;
  const drawing = stage(level.diagram), tokens = svg("g"), caption = html("p", { class: "caption" });
  const edges = partsOf(drawing, "edge");
  const nodes = [...partsOf(drawing, "node")].map(([place, node]) => [level.children[place], node]).filter(([component]) => component);
  drawing.querySelector("svg")?.append(tokens);
  const boxes = nodeBoxes(drawing);
  for (const [component, node] of nodes) openable(node, component);

  watch(drawing, ["cursor"], () => {
    const fresh = freshEvents(), { time } = view.cursor;
    const arrivals = fresh.flatMap(event => event.visits ?? []).filter(visit => visit.edge >= 0 && (visit.isInput ? visit.model.parent : visit.model) === level);
    const latest = new Map(arrivals.map(visit => [String(visit.edge), visit]));
    const moved = new Set(fresh.filter(event => event.changes).map(event => event.model));
    for (const [key, edge] of edges) edge.classList.toggle("live", latest.has(key));
    for (const [component, node] of nodes.filter(([, node]) => !node.matches(".group"))) {
      node.classList.toggle("absent", time < component.addedAt || time >= component.removedAt);
      if (!component.type.isCoupled) showPhase(node, component, moved.has(component));
    }
    const taken = [...boxes];
    show(tokens, [...latest].filter(([key]) => edges.has(key)).slice(0, MOST_TOKENS).map(([key, visit]) => token(edges.get(key).querySelector("path"), visit, taken)));
    show(caption, isExact() ? [...new Set(arrivals.map(visit => visit.event))].slice(0, 6).map(event => describeMessage(event, level)).join("  ·  ") : BEYOND_THE_LIST);
  });
  return card("Couplings", { about: "Click a component to open it. Play or drag the slider to replay its messages." }, drawing, caption);
}

function phaseCard(model) {
  const drawing = stage(model.phaseGraph ?? model.type.phaseGraph);
  const nodes = partsOf(drawing, "node"), edges = partsOf(drawing, "edge");
  watch(drawing, ["cursor"], () => {
    const phase = phaseAtCursor(model);
    const taken = freshEvents().filter(event => event.changes && event.model === model).map(event => `${event.from} ${event.to} ${event.kind}`);
    for (const [key, edge] of edges) edge.classList.toggle("live", taken.includes(key));
    for (const [key, node] of nodes) {
      const colour = phaseColour(model, key).slice(0, 7);
      Object.assign(node.querySelector(".body").style, { stroke: colour, fill: key === String(phase) ? `${colour}48` : "" });
      node.classList.toggle("present", key === String(phase));
    }
  });
  const who = model.phaseGraph === undefined ? "no model of this class took" : "this model never took";
  return card("Phases", { about: `Dashed: on input (?). Solid: on expiry, with its output (!). Faint: a way that the code may allow, but that ${who}.` }, drawing);
}
