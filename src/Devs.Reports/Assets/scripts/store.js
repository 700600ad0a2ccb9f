// What the reader is looking at, and who wants to know when that changes.

const view = {
  model: root,
  tab: null,
  theme: null,
  /** The model and the name of the process whose journey is shown. */
  process: null,
  /** What the events are searched for. */
  search: "",
  /** For each grid, the layer, slice and cell that are shown. */
  gridChoices: {},
  /** The span of time that the timelines show. */
  range: [run.start, run.end > run.start ? run.end : run.start + 1],
  /** The events before `done` have happened, and those from `fresh` on have only just happened. */
  cursor: { time: run.start, fresh: 0, done: 0, isAtStart: true },
  /** How long a round lasts on screen, in milliseconds. */
  pace: 900,
};
const wholeRange = view.range;

const watchers = new Set();

/** Calls `update` now, and after each change to one of the keys for as long as `element` is on the page. */
function watch(element, keys, update) {
  watchers.add({ element, keys, update });
  update();
}

function change(changes) {
  Object.assign(view, changes);
  for (const watcher of [...watchers]) {
    if (!watcher.element.isConnected) watchers.delete(watcher);
    else if (watcher.keys.some(key => key in changes)) watcher.update();
  }
}

const choose = model => change({ model });

/** Whether the listed events reach as far as the cursor. */
const isExact = () => view.cursor.time < exactUntil || view.cursor.fresh < view.cursor.done;

/** A model's state, and the time of which it is: that of the cursor or, where the run is summarised, the nearest before. */
function stateAtCursor(model) {
  const { time, done } = view.cursor;
  if (isExact()) return { ...stateOf(model, done), time };
  return model.later.findLast(state => state.time <= time) ?? { ...stateOf(model, done), time: events.at(-1)?.time ?? run.start };
}

const freshEvents = () => events.slice(view.cursor.fresh, view.cursor.done);
const modelLink = (model, top) => html("button", { class: "link", title: pathOf(model), onclick: () => choose(model) }, pathOf(model, top));
