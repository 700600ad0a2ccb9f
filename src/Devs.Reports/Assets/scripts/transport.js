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
  if (later.length === 0 && run.end > exactUntil) later.push(...new Set(run.later.map(([, time]) => time)));
  for (const time of [...later.sort((a, b) => a - b), run.end]) {
    if (time > list.at(-1).time) list.push({ time, fresh: events.length, done: events.length });
  }
  return list.map((stop, place) => Object.assign(stop, { place }));
})();

/** The place just after everything at a time. The events of the latest instant count as fresh. */
function cursorAt(wanted) {
  const time = clamp(wanted, run.start, run.end);
  const stop = stops[countWhile(stops, other => other.time <= time) - 1];
  const fresh = time >= exactUntil ? stop.done : Math.min(stop.done, countWhile(events, event => event.time < stop.time));
  return { ...stop, time, fresh, isAtStart: false };
}

const seek = time => change({ cursor: cursorAt(time) });

const seekEvent = event => change({ cursor: stops[countWhile(stops, stop => stop.done <= event.index)] });

function step(count) {
  const { place, time } = view.cursor;
  const isBetween = count < 0 && time > stops[place].time;
  change({ cursor: stops[clamp(place + count + (isBetween ? 1 : 0), 0, stops.length - 1)] });
}

function startTransport() {
  const ROUND = 900, FRAME = 40;
  const footer = document.querySelector("footer"), slider = byId("slider"), clock = byId("clock"), play = byId("play"), speed = byId("speed");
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
    const time = parseTime(clock.value);
    if (time !== undefined) return seek(time);
    clock.setCustomValidity(hasDates ? `Write a time that exists, such as ${timeText(run.start).slice(0, 16)}.` : "Write a time such as 1500.25 or 1,500.25.");
    clock.reportValidity();
  }

  if (run.grids.length > 0) speed.value = "16";
  if (hasDates) clock.inputMode = "text";
  document.body.classList.toggle("dated", hasDates);
  Object.assign(slider, { min: run.start, max: run.end });
  slider.addEventListener("input", () => seek(slider.valueAsNumber));
  clock.addEventListener("change", typeTime);
  clock.addEventListener("input", () => clock.setCustomValidity(""));
  clock.addEventListener("focus", () => setPlaying(false));
  speed.addEventListener("change", () => setPlaying(timer !== null));
  play.addEventListener("click", togglePlaying);
  byId("back").addEventListener("click", () => step(-1));
  byId("forward").addEventListener("click", () => step(1));
  addEventListener("keydown", key => {
    const action = { ArrowLeft: () => step(-1), ArrowRight: () => step(1), " ": togglePlaying }[key.key];
    // Whatever else has the focus keeps its own use of these keys.
    const isFree = key.target.matches(`body, #view, #slider${key.key === " " ? "" : ", footer button"}`);
    if (!action || !isFree || key.altKey || key.metaKey || footer.hidden) return;
    key.preventDefault();
    action();
  });

  watch(footer, ["tab"], () => {
    footer.hidden = ["Results", "Tables"].includes(view.tab);
    if (footer.hidden) setPlaying(false);
  });
  watch(slider, ["cursor"], () => {
    const { time, round, isAtStart } = view.cursor;
    slider.value = time;
    slider.style.setProperty("--played", percent((time - run.start) / (wholeRange[1] - run.start)));
    slider.ariaValueText = clock.value = timeText(time);
    clock.setCustomValidity("");
    show(byId("round"), isAtStart ? "Start" : !isExact() ? "Summarised" : round === undefined ? "" : `Round ${count(round)}`);
  });
}
