// The timelines of a model and of everything in it, with zoom.

const shownLanes = { phases: true, ports: true, state: true };

function zoomTo(from, to) {
  const [first, last] = wholeRange;
  const length = clamp(to - from, Math.max(1e-9, last * 1e-11), last - first), start = clamp(from, first, last - length);
  change({ range: [start, start + length] });
}

function zoomBy(factor, centre) {
  const [from, to] = view.range;
  centre ??= view.cursor.time > from && view.cursor.time <= to ? view.cursor.time : (from + to) / 2;
  zoomTo(centre - (centre - from) * factor, centre + (to - centre) * factor);
}

function panBy(share) {
  const [from, to] = view.range;
  zoomTo(from + share * (to - from), to + share * (to - from));
}

/** Lets the reader click to move the cursor, drag to zoom, and use the wheel with Ctrl to zoom or with Shift to pan. */
function steer(lanes, overlay, brush) {
  const shareAt = pointer => clamp((pointer.clientX - overlay.getBoundingClientRect().left) / overlay.clientWidth, 0, 1);
  const timeAt = share => view.range[0] + share * (view.range[1] - view.range[0]);
  let anchor = null;

  function letGo() {
    anchor = null;
    brush.style.width = 0;
  }

  lanes.addEventListener("pointerdown", pointer => {
    if (pointer.button !== 0 || !pointer.target.matches("canvas")) return;
    anchor = shareAt(pointer);
    pointer.target.setPointerCapture(pointer.pointerId);
  });
  lanes.addEventListener("pointermove", pointer => {
    const share = shareAt(pointer), { series } = pointer.target;
    showTip(anchor === null && series && readLane(series, timeAt(share), timeAt(6 / overlay.clientWidth) - timeAt(0)), pointer);
    if (anchor !== null) Object.assign(brush.style, { left: `${100 * Math.min(anchor, share)}%`, width: `${100 * Math.abs(share - anchor)}%` });
  });
  lanes.addEventListener("pointerup", pointer => {
    if (anchor === null) return;
    const [from, to] = [anchor, shareAt(pointer)].sort((a, b) => a - b);
    letGo();
    if ((to - from) * overlay.clientWidth < 5) seek(timeAt(to));
    else zoomTo(timeAt(from), timeAt(to));
  });
  lanes.addEventListener("pointercancel", letGo);
  lanes.addEventListener("pointerleave", () => showTip());
  lanes.addEventListener("wheel", wheel => {
    if (!wheel.ctrlKey && !wheel.metaKey && !wheel.shiftKey) return;
    wheel.preventDefault();
    if (wheel.shiftKey) panBy((wheel.deltaX + wheel.deltaY) / 800);
    else zoomBy(Math.exp(wheel.deltaY / 300), timeAt(shareAt(wheel)));
  }, { passive: false });
}

function timelineCard(top, { isOfResources = false } = {}) {
  const BATCH = 12, MOST_LANES = isOfResources ? 60 : 16;
  const needle = html("div", { class: "needle" }), brush = html("div", { class: "brush" }), overlay = html("div", { class: "overlay" }, needle, brush);
  const axis = html("canvas", { style: "height:22px" }), span = hint(""), lanes = html("div", { class: "lanes" });
  const listed = subtree(top).filter(model => model.first || (model === top && model.visits.length > 0));

  function lane(label, series, style = "lane") {
    const canvas = html("canvas", { style: `height:${series ? LANES[series.kind].height : 22}px` });
    return html("div", { class: style }, label, Object.assign(canvas, { series }));
  }

  const shownState = model => shownLanes.state && model.first ? [...resourceSeries(model), ...stateSeries(model)] : [];

  function section(model) {
    const ports = shownLanes.ports && !isOfResources ? portSeries(model) : [];
    const state = isOfResources ? resourceSeries(model) : shownState(model);
    const details = [...ports.slice(0, MOST_LANES), ...state.slice(0, MOST_LANES)], left = ports.length + state.length - details.length;
    return html("section", {},
      lane(modelLink(model, top), shownLanes.phases && model.first && hasPhases(model) && phaseSeries(model)),
      details.map(series => lane(html("span", { title: series.label }, html("span", {}, html("span", {}, series.label.replaceAll(".", ".\u200b")), html("small"))), series, `lane detail ${series.kind}`)),
      left > 0 && hint(`${count(left)} more ${left === 1 ? "port or field is" : "ports and fields are"} in the event table.`));
  }

  function paint() {
    if (!lanes.isConnected) return;
    const look = Object.fromEntries(["font", "ink", "soft", "line", "accent", "signal", "bad"].map(name => [name, themeColour(name)]));
    paintAxis(surface(axis, look));
    for (const canvas of lanes.querySelectorAll(":scope section canvas")) {
      const sheet = surface(canvas, look), bounds = canvas.parentElement.querySelector("small");
      paintRules(sheet);
      const scale = canvas.series && LANES[canvas.series.kind].paint(sheet, canvas.series);
      if (bounds) show(bounds, scale && [...new Set([scale.low, scale.high])].map(value => number(value, 3)).join(" – "));
    }
    show(span, hasDates ? `From ${timeText(view.range[0]).slice(0, 16)}` : inUnit(view.range.map(time => grouped(time)).join(" to ")));
  }

  function build() {
    show(lanes, html("div", { class: "lane axis" }, span, axis), growingList(listed, BATCH, section, { grown: paint }), overlay);
    paint();
  }

  const kindSwitch = (kind, text) => html("button", {
    "aria-pressed": shownLanes[kind],
    onclick: ({ target }) => { target.setAttribute("aria-pressed", shownLanes[kind] = !shownLanes[kind]); build(); },
  }, text);
  const zoomButton = (label, text, onclick) => html("button", { "aria-label": label, title: label, onclick }, text);
  const tools = [
    !isOfResources && html("div", { class: "switches" }, kindSwitch("phases", "Phases"), kindSwitch("ports", "Ports"), kindSwitch("state", "State")),
    html("div", { class: "switches" },
      zoomButton("Earlier", "‹", () => panBy(-0.5)), zoomButton("Zoom out", "−", () => zoomBy(2)), zoomButton("Zoom in", "+", () => zoomBy(0.5)),
      zoomButton("Later", "›", () => panBy(0.5)), zoomButton("Show the whole run", "All", () => zoomTo(...wholeRange))),
  ];

  build();
  steer(lanes, overlay, brush);
  new ResizeObserver(paint).observe(axis);
  watch(lanes, ["range", "theme"], paint);
  watch(lanes, ["range", "cursor"], () => needle.style.left = `${100 * (view.cursor.time - view.range[0]) / (view.range[1] - view.range[0])}%`);
  if (isOfResources) return card("Resources over time", { about: "Units held and requests waiting. Drag to zoom, click to move the time.", tools }, lanes);
  return card("Timelines", { about: "Drag to zoom, click to move the time. Ignored messages are red.", tools }, listed.length > 0 ? lanes : empty("Nothing here was traced."));
}
