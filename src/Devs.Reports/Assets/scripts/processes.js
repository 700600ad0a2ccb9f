// The processes and resources of a model at the cursor, and the journey of one process.

const SPAN_COLOURS = { queue: hue(3), claim: hue(0), other: RESTING[1] };
const spanColour = span => span.resource === null ? SPAN_COLOURS.other : SPAN_COLOURS[span.verb === "waits" ? "queue" : "claim"];

const processLink = (model, name) => link(name, () => {
  change({ process: { model, name } });
  document.querySelector("section[aria-label='Journey']").scrollIntoView({ block: "nearest" });
});

const chosenProcess = model => view.process?.model === model ? journeysOf(model).processes.get(view.process.name) : undefined;
const wording = step => withRoundedTime(step.doing);
const sourcePlace = step => step.place && html("span", { class: "hint unbroken" }, step.place);

function processesCard(model) {
  const MOST = 100;
  const all = [...journeysOf(model).processes.values()], body = html("div", { class: "tall" });
  const search = html("input", { type: "search", placeholder: "Name or message", "aria-label": "Find a process" });
  const isAlive = process => lasts(process.start, process.end);

  function status(process) {
    if (!isAlive(process)) return hint(process.start.index < view.cursor.done ? `ended at ${timeText(process.end.time)}` : `starts at ${timeText(process.start.time)}`);
    return process.spans.filter(span => lasts(span, span.end)).map(span =>
      html("div", {}, swatch(spanColour(span)), span.verb === "seizes" ? `holds ${span.units} of ${span.resource}` : wording(span), " ", sourcePlace(span)));
  }

  function update() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const fits = process => words.every(word => `${process.name} ${process.start.doing}`.toLowerCase().includes(word));
    const found = all.filter(words.length > 0 ? fits : isAlive);
    if (words.length === 0 && !isExact()) return show(body, empty(BEYOND_THE_LIST));
    if (found.length === 0) return show(body, empty(words.length > 0 ? "No process matches." : "No process is alive at this time. Move the time, or search."));
    const row = process => fill(html("tr"), { class: process === chosenProcess(model) ? "live" : null },
      [html("td", {}, processLink(model, process.name)), html("td", {}, isExact() && status(process))]);
    show(body, table(["Process", "At this time"], found.slice(0, MOST).map(row)),
      found.length > MOST && html("p", { class: "hint" }, `${count(found.length - MOST)} more. Search to find one.`));
  }

  search.addEventListener("input", update);
  watch(body, ["cursor", "process"], update);
  return card("Processes", { tools: search }, body);
}

function journeyCard(model) {
  const body = html("div", { class: "tall" });
  let rows = [];

  function row(step, from, to) {
    const until = step.end?.time ?? to, share = time => `${100 * time / (to - from || 1)}%`;
    const isSpan = BEGINNINGS.includes(step.verb);
    const bar = isSpan && html("i", { style: `margin-left:${share(step.time - from)};width:${share(until - step.time)};background:${spanColour(step)}` });
    const length = isSpan && `${step.end && !step.isEarlier ? "" : "≥ "}${durationText(until - step.time, 4)}`;
    const element = html("div", { class: "step" },
      step.isEarlier ? hint("earlier") : html("button", { class: "link", title: "Move the time here", onclick: () => seekEvent(step) }, timeText(step.time)),
      html("div", {}, wording(step), " ", sourcePlace(step)), html("div", { class: isSpan ? "track" : null }, bar), hint(length));
    rows.push([step, element]);
    return element;
  }

  function mark() {
    for (const [step, element] of rows) element.classList.toggle("live", isExact() && BEGINNINGS.includes(step.verb) && lasts(step, step.end));
  }

  watch(body, ["process"], () => {
    const process = chosenProcess(model);
    rows = [];
    if (!process) return show(body, empty("Click a process to follow it."));
    const from = process.start.time, to = process.end?.time ?? endOf(model);
    show(body, html("h3", {}, process.name),
      legend([[SPAN_COLOURS.queue, "in a queue"], [SPAN_COLOURS.claim, "holds units"], [SPAN_COLOURS.other, "other waits"]]),
      growingList(process.steps, 100, step => row(step, from, to), { grown: mark }),
      !process.end && html("p", { class: "hint" }, run.cutAt === undefined ? "It is still alive at the end." : "It is still alive where the replay ends."));
    mark();
  });
  watch(body, ["cursor"], mark);
  return card("Journey", {}, body);
}

function resourcesCard(model) {
  const MOST_NAMES = 12, MOST_RESOURCES = 100;
  const resources = [...journeysOf(model).resources.values()], body = html("div");
  const names = spans => [
    spans.slice(0, MOST_NAMES).map((span, i) => [i > 0 && " ", html("span", { class: "unbroken" }, processLink(model, span.process), span.units > 1 && ` (${span.units})`, i < spans.length - 1 && ",")]),
    spans.length > MOST_NAMES && ` and ${count(spans.length - MOST_NAMES)} more`,
  ];

  function row({ name, spans }) {
    const present = spans.filter(span => lasts(span, span.end));
    return tableRow([name, names(present.filter(span => span.verb !== "waits")), names(present.filter(span => span.verb === "waits"))]);
  }

  watch(body, ["cursor"], () => show(body, isExact()
    ? [table(["Resource", "Holders", "Waiting"], resources.slice(0, MOST_RESOURCES).map(row)),
      resources.length > MOST_RESOURCES && hint(`${count(resources.length - MOST_RESOURCES)} more resources are in the event table.`)]
    : empty(BEYOND_THE_LIST)));
  return resources.length > 0 && card("Resources", { about: "Processes are in order of arrival." }, body);
}

function processCards(top) {
  const within = subtree(top).filter(model => model.type.hasProcesses && model.first);
  if (within.length === 0) return card("Processes", {}, empty("No traced model here has processes."));
  if (within.length > 1) return card("Processes", { about: "Choose a model." }, growingList(within, 40, model => html("div", {}, modelLink(model, top))));

  const [model] = within;
  return [
    resourceSeries(model).length > 0 && timelineCard(model, { isOfResources: true }),
    html("div", { class: "pair halves" }, processesCard(model), journeyCard(model)),
    resourcesCard(model),
  ];
}
