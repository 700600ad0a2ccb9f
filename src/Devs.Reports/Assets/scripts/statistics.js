// The run's totals, the time spent in each phase, the load of each resource, and the ignored messages.

function totalsCard() {
  const { models, transitions, messages, ignored } = run.totals;
  const totals = [
    ["Simulated time", run.start > 0 && !hasDates ? `${number(run.start)} to ${momentText(run.end)}` : inUnit(grouped(run.end - run.start))],
    ["Models", count(models)], ["Transitions", count(transitions)], ["Messages", count(messages)], ["Ignored", count(ignored)],
  ];
  return html("dl", { class: "card totals" }, totals.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
}

const replayedSpan = () => `From ${momentText(run.start)} to ${momentText(run.end)}${run.results?.to > run.end ? ", where the replay ends" : ""}.`;

function sharesRow({ label, type, times }) {
  const total = times.reduce((a, b) => a + b, 0);
  const spent = type.phases.map((phase, i) => ({ ...phase, time: times[i] })).filter(phase => phase.time > 0);
  return html("div", { class: "shares" }, label(),
    html("div", { class: "bar" }, spent.map(phase => html("i", { title: phase.name, style: `flex:${phase.time / total};background:${phase.colour}` }))),
    spent.length > 0 ? legend(spent.map(phase => [phase.colour, `${phase.name} ${percent(phase.time / total)} (${durationText(phase.time)})`])) : hint("No time passed."));
}

/** Such a model, as a source is, would only distract from the results. */
function isAlwaysActive({ type, timeInPhase }) {
  const visited = type.phases.filter((_, phase) => timeInPhase[phase] > 0);
  return visited.length === 1 && !visited[0].isPassive;
}

function phaseTimeCard(top) {
  const MANY = 12;
  const phased = subtree(top).filter(model => model.timeInPhase && hasPhases(model) && !(run.results && isAlwaysActive(model)));
  const classes = run.classes.map(type => [type, phased.filter(model => model.type === type)]).filter(([, members]) => members.length > MANY);
  const rows = [
    ...classes.map(([type, members]) => ({
      type,
      label: () => html("strong", {}, `All ${count(members.length)} × ${type.name}`),
      times: type.phases.map((_, phase) => members.reduce((sum, model) => sum + model.timeInPhase[phase], 0)),
    })),
    ...phased.map(model => ({ type: model.type, label: () => modelLink(model, top), times: model.timeInPhase })),
  ];
  return rows.length > 0 && card("Time in each phase", { about: `${replayedSpan()}${run.results ? " A model that stayed in one active phase is left out." : ""}` }, growingList(rows, 40, sharesRow));
}

/** The results say more, but only of the whole run, so this is for a report that the reader has limited to a part. */
function loadCard(top) {
  if (run.results && !run.isPart) return false;
  const within = new Set(subtree(top));
  const rows = run.resources.filter(([id]) => within.has(models[id])).map(([id, name, held, waiting, longest]) =>
    tableRow([modelLink(models[id], top), name, number(held, 4), number(waiting, 4), count(longest)]));
  const headings = ["Model", "Resource", "Mean units held", "Mean queue", "Longest queue"];
  return rows.length > 0 && card("Load of each resource", { about: replayedSpan() }, table(headings, rows));
}

function ignoredCard(top) {
  const within = new Set(subtree(top));
  const rows = run.ignored.filter(([id]) => within.has(models[id]))
    .map(([id, port, phase, times]) => tableRow([modelLink(models[id], top), port, phase, count(times)]));
  return rows.length > 0 && card("Ignored messages", { about: replayedSpan() }, table(["Model", "Port", "Phase", "Messages"], rows));
}
