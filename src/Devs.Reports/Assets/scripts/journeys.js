// Puts the steps of a model's processes together, as ProcessSummary.cs does for a long run.

const BEGINNINGS = ["waits", "seizes", "uses"];

/**
 * A model's processes and resources. A step that begins a wait or a claim is a span, whose `end` is the step that
 * follows it for that wait.
 */
function journeysOf(model) {
  if (model.journeys) return model.journeys;
  const processes = new Map(), resources = new Map(), open = new Map();
  const find = (map, name, parts) => map.get(name) ?? map.set(name, { name, ...parts }).get(name);

  function count(span, sign, time) {
    if (span.resource === null) return;
    const { loads } = find(resources, span.resource, { spans: [], loads: [{ time: Math.max(run.start, model.addedAt), held: 0, waiting: 0 }] });
    if (loads.at(-1).time < time) loads.push({ ...loads.at(-1), time });
    if (span.verb === "waits") loads.at(-1).waiting += sign;
    else loads.at(-1).held += sign * span.units;
  }

  for (const step of model.steps) {
    const process = find(processes, step.process, { steps: [], spans: [], start: step });
    process.steps.push(step);
    if (step.verb === "ends") process.end = step;

    const ended = open.get(step.wait);
    if (open.delete(step.wait)) {
      ended.end = step;
      count(ended, -1, step.time);
    }
    if (!BEGINNINGS.includes(step.verb)) continue;
    open.set(step.wait, step);
    process.spans.push(step);
    count(step, 1, step.time);
    resources.get(step.resource)?.spans.push(step);
  }
  return model.journeys = { processes, resources };
}

/** Whether a step has happened at the cursor, and the step that ends it has not. */
const lasts = (step, end) => step.index < view.cursor.done && !(end?.index < view.cursor.done);

/** The units that are held of each resource, and the requests that wait for it. */
function resourceSeries(model) {
  const { resources } = journeysOf(model);
  const later = summarised(model, "high resource ").filter(key => key.endsWith(" held")).map(key => key.slice(0, -" held".length));
  return [...new Set([...resources.keys(), ...later])].flatMap(name => ["held", "waiting"].map(member => ({
    kind: "state", model, label: `${name} ${member}`,
    points: resources.get(name)?.loads.map(load => ({ time: load.time, y: load[member] })) ?? [],
    lows: spansOf(model, `low resource ${name} ${member}`), highs: spansOf(model, `high resource ${name} ${member}`),
  })));
}
