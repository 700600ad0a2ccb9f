// A population: its members as cells in rows, and beside them a chart of the members in each state over time.

/** For each level of a layer, or for the mean of a layer that has many, the value at the start and after each frame. */
function census(grid, layer, { levels }) {
  const values = filmValues(layer), size = grid.shape[0], states = values.slice(0, size), changed = changedCells(grid);
  const places = new Map(levels?.map(({ level }, place) => [Math.fround(level), place]));
  const totals = new Float64Array(levels?.length ?? 2);
  function tally(value, sign) {
    if (places.has(value)) totals[places.get(value)] += sign;
    if (levels || !Number.isFinite(value)) return;
    totals[0] += sign * value;
    totals[1] += sign;
  }
  const read = () => levels ? Array.from(totals, total => total * grid.members / size) : [totals[0] / totals[1] || 0];

  states.forEach(value => tally(value, 1));
  let next = 0;
  return [read(), ...grid.sizes.map(changes => {
    for (const end = next + changes; next < end; next++) {
      tally(states[changed[next]], -1);
      tally(states[changed[next]] = values[size + next], 1);
    }
    return read();
  })];
}

function censusChart(grid, layer, colours) {
  const WIDTH = 560, HEIGHT = 300, LEFT = 56, RIGHT = 16, TOP = 10, BOTTOM = 24;
  const readings = census(grid, layer, colours), times = [run.start, ...grid.times], [from, to] = wholeRange;
  const lines = colours.levels ?? [{ label: "Mean", colour: themeColour("accent") }];
  const all = readings.flat(), low = all.reduce((a, b) => Math.min(a, b), 0), high = all.reduce((a, b) => Math.max(a, b), 0) || 1;
  const x = time => (LEFT + (time - from) / (to - from) * (WIDTH - LEFT - RIGHT)).toFixed(1);
  const y = value => (HEIGHT - BOTTOM - (value - low) / (high - low) * (HEIGHT - TOP - BOTTOM)).toFixed(1);
  const steps = line => `M${x(from)} ${y(readings[0][line])}${readings.map((values, i) => `H${x(times[i])}V${y(values[line])}`).join("")}H${x(to)}`;
  const needle = svg("line", { class: "now", y1: TOP, y2: HEIGHT - BOTTOM }), readout = html("div");

  function seekAt({ offsetX, currentTarget }) {
    seek(from + (offsetX / currentTarget.clientWidth * WIDTH - LEFT) / (WIDTH - LEFT - RIGHT) * (to - from));
  }

  const chart = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "Members over time", onclick: seekAt },
    ticks(low, high, 6).filter(value => !colours.levels || Number.isInteger(value)).map(value => [
      svg("line", { x1: LEFT, x2: WIDTH - RIGHT, y1: y(value), y2: y(value) }),
      svg("text", { x: LEFT - 6, y: y(value), dy: 4, "text-anchor": "end" }, colours.levels ? count(value) : number(value, 4))]),
    ticks(from, to, 8).map(time => svg("text", { x: x(time), y: HEIGHT - 6, "text-anchor": "middle" }, number(time, 6))),
    // The first level is all but invisible among the cells, which would not do for a line.
    lines.map(({ colour }, line) => svg("path", { d: steps(line), stroke: colour === themeColour("line") ? themeColour("soft") : colour })),
    needle);

  watch(chart, ["cursor"], () => {
    const values = readings[frameAtCursor(grid)], text = value => colours.levels ? count(Math.round(value)) : number(value, 6);
    for (const end of ["x1", "x2"]) needle.setAttribute(end, x(view.cursor.time));
    show(readout, legend(lines.map(({ label, colour }, line) => [colour, `${label}: ${text(values[line])}`])));
  });
  return html("div", { class: "census" }, chart, readout);
}
