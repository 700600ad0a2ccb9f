// Presents a frame to the report's scripts as a run that has just ended.
import { createViews, type Model, type ReportViews } from "virtual:report-views";
import type { Frame } from "../../api/run";

export interface Views extends ReportViews {
  models: Record<string, Model>;
  /** The open model. Names are given from there. */
  top: Model;
}

const made = new WeakMap<Frame, Views>();

function pathOf({ path }: Model, top?: Model) {
  return top && path.startsWith(`${top.path}.`) ? path.slice(top.path.length + 1) : path;
}

function create(frame: Frame): Views {
  const { level, time, calendar, palette, results, grids } = frame;
  const models: Record<string, Model> = Object.create(null);
  for (const path of [level, ...[...results, ...grids].map(({ model }) => model)])
    models[path] = { path, addedAt: -Infinity, removedAt: Infinity };

  const run = { start: 0, end: time, calendar, palette, classes: [], results: { from: 0, to: time, items: [] } };
  return { ...createViews({ run, root: models[level], models, events: [], pathOf }), models, top: models[level] };
}

export function viewsOf(frame: Frame) {
  if (!made.has(frame)) made.set(frame, create(frame));
  return made.get(frame)!;
}
