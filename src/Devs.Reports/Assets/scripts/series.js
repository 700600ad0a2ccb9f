// Turns a model's events into series over time, each with the summary that Timelines.cs keeps for a long run.

const spansOf = (model, key) => model.summary?.series[key];

function phaseSeries(model) {
  const points = [{ time: Math.max(run.start, model.addedAt), phase: model.first.phase }];
  for (const { time, to } of model.transitions) {
    if (to !== points.at(-1).phase) points.push({ time, phase: to });
  }
  return { kind: "phases", model, points, shares: model.summary && model.type.phases.map(phase => spansOf(model, `phase ${phase.name}`)) };
}

/** The names that follow a prefix in a model's summary. */
const summarised = (model, prefix) => Object.keys(model.summary?.series ?? {}).filter(key => key.startsWith(prefix)).map(key => key.slice(prefix.length));

/** One series for each number in the values. */
function numberSeries(model, key, label, readings) {
  const members = new Map(summarised(model, `high ${key} `).map(member => [member, []]));
  for (const reading of readings) {
    for (const [member, y] of numbersIn(reading.value)) (members.get(member) ?? members.set(member, []).get(member)).push({ ...reading, y });
  }
  return [...members].map(([member, points]) => ({
    model, points, label: member ? `${label}.${member}` : label, lows: spansOf(model, `low ${key} ${member}`), highs: spansOf(model, `high ${key} ${member}`),
  }));
}

function portSeries(model) {
  const ports = new Map(summarised(model, "port ").map(port => [port, []]));
  for (const { port, event, value, isIgnored } of model.visits) (ports.get(port) ?? ports.set(port, []).get(port)).push({ time: event.time, value, isIgnored });
  const rank = port => model.type.ports.indexOf(port.split("[")[0]);
  return [...ports].sort(([a], [b]) => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true })).map(([port, points]) => {
    const plotted = numberSeries(model, `port ${port}`, port, points).find(series => series.label === port);
    return { ...plotted, kind: "ports", model, label: port, points, counts: spansOf(model, `port ${port}`) };
  });
}

function stateSeries(model) {
  return model.type.fields.flatMap((field, place) => {
    const changes = model.transitions.flatMap(({ time, changes }) => changes.filter(([changed]) => changed === place).map(([, before, value]) => ({ time, before, value })));
    const readings = [{ time: Math.max(run.start, model.addedAt), value: changes[0]?.before ?? model.first.fields[place] }, ...changes];
    const all = field.isParameter ? [] : numberSeries(model, `field ${field.name}`, field.name, readings);
    return all.map(series => ({ ...series, kind: "state", label: isBareTally(field, readings[0].value) ? `Count of ${field.name}` : series.label }));
  });
}
