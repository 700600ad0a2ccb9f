// Moves the cursor through the run: the slider, the clock, and stepping and playing round by round.

/** Where stepping stops: before everything, after each listed round, at later frames of cells, and at the end. */
const stops = (() => {
  const list = [view.cursor];
  for (const event of events) {
    const last = list.at(-1);
    if (event.round === last.round && event.time === last.time) last.done++;
    else list.push({ time: event.time, round: event.round, fresh: event.index, done: event.index + 1 });
  }
  const later = run.grids.flatMap(grid => grid.times).filter(time => time > list.at(-1).time);
  if (later.length === 0 && run.end > exactUntil) later.push(...ticks(exactUntil, run.end, 200));
  for (const time of [...later.sort((a, b) => a - b), run.end]) {
    if (time > list.at(-1).time) list.push({ time, fresh: events.length, done: events.length });
  }
  return list.map((stop, place) => Object.assign(stop, { place }));
})();

/** Goes to just after everything at a time. The events of the latest instant count as fresh. */
function seek(wanted) {
  const time = clamp(wanted, run.start, run.end);
  const stop = stops[countWhile(stops, other => other.time <= time) - 1];
  const fresh = time >= exactUntil ? stop.done : Math.min(stop.done, countWhile(events, event => event.time < stop.time));
  change({ cursor: { ...stop, time, fresh, isAtStart: false } });
}

const seekEvent = event => change({ cursor: stops[countWhile(stops, stop => stop.done <= event.index)] });

function step(count) {
  const { place, time } = view.cursor;
  const isBetween = count < 0 && time > stops[place].time;
  change({ cursor: stops[clamp(place + count + (isBetween ? 1 : 0), 0, stops.length - 1)] });
}

function startTransport() {
  const ROUND = 900, FRAME = 40;
  const slider = byId("slider"), clock = byId("clock"), play = byId("play"), speed = byId("speed");
  const isOver = () => view.cursor.place === stops.length - 1;
  let timer = null;

  function setPlaying(isPlaying) {
    clearInterval(timer);
    view.pace = ROUND / speed.value;
    timer = isPlaying ? setInterval(advance, Math.max(view.pace, FRAME)) : null;
    play.setAttribute("aria-pressed", isPlaying);
  }

  function advance() {
    step(Math.max(1, Math.round(FRAME / view.pace)));
    if (isOver()) setPlaying(false);
  }

  function togglePlaying() {
    if (timer === null && isOver()) step(-stops.length);
    setPlaying(timer === null);
    if (timer !== null) advance();
  }

  function typeTime() {
    const time = Number(clock.value.replace(",", "."));
    seek(clock.value.trim() === "" || Number.isNaN(time) ? view.cursor.time : time);
  }

  if (run.grids.length > 0) speed.value = "16";
  Object.assign(slider, { min: run.start, max: run.end });
  slider.addEventListener("input", () => seek(slider.valueAsNumber));
  clock.addEventListener("change", typeTime);
  clock.addEventListener("focus", () => setPlaying(false));
  speed.addEventListener("change", () => setPlaying(timer !== null));
  play.addEventListener("click", togglePlaying);
  byId("back").addEventListener("click", () => step(-1));
  byId("forward").addEventListener("click", () => step(1));
  addEventListener("keydown", key => {
    const action = { ArrowLeft: () => step(-1), ArrowRight: () => step(1), " ": togglePlaying }[key.key];
    if (!action || key.altKey || key.metaKey || key.target.matches(`input:not(#slider), select${key.key === " " ? ", button" : ""}`)) return;
    key.preventDefault();
    action();
  });

  watch(slider, ["cursor"], () => {
    const { time, round, isAtStart } = view.cursor;
    slider.value = time;
    slider.style.setProperty("--played", percent((time - run.start) / (wholeRange[1] - run.start)));
    clock.value = number(time, 8);
    show(byId("round"), isAtStart ? "Start" : !isExact() ? "Summarised" : round === undefined ? "" : `Round ${count(round)}`);
  });
}
