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

const censusLines = colours => colours.levels ?? [{ label: "Mean", colour: themeColour("accent") }];

/** One reading as the entries of a legend. */
const censusEntries = (colours, values) =>
  censusLines(colours).map(({ label, colour }, line) => [colour, `${label}: ${colours.levels ? count(Math.round(values[line])) : number(values[line], 6)}`]);

/** For the workbench, whose grids have no history. */
const censusNow = (grid, layer, colours) => legend(censusEntries(colours, census(grid, layer, colours)[0]));

function censusChart(grid, layer, colours) {
  const readings = census(grid, layer, colours), times = [run.start, ...grid.times], [from, to] = wholeRange;
  const lines = censusLines(colours), all = readings.flat();
  const entries = values => censusEntries(colours, values);
  const needle = svg("line", { class: "now" }), readout = html("div");
  let placeOf = () => 0;

  function mark() {
    for (const end of ["x1", "x2"]) needle.setAttribute(end, placeOf(view.cursor.time));
    show(readout, legend(entries(readings[frameAtCursor(grid)])));
  }

  function draw(x, y, { top, bottom }) {
    const steps = line => readings.map((values, i) => `H${x(times[i]).toFixed(1)}V${y(values[line]).toFixed(1)}`).join("");
    fill(needle, { y1: top, y2: bottom }, []);
    placeOf = x;
    mark();
    // The first level is all but invisible among the cells, which would not do for a line.
    return [needle, lines.map(({ colour }, line) => svg("path", {
      class: "line", d: `M${x(from)} ${y(readings[0][line])}${steps(line)}H${x(to)}`, style: `stroke:${colour === themeColour("line") ? themeColour("soft") : colour}`,
    }))];
  }

  const spans = readings.map((values, i) =>
    ({ from: times[i], to: times[i + 1] ?? to, text: () => `At ${momentText(times[i])}: ${entries(values).map(([, text]) => text).join(", ")}` }));
  const picture = chart("Members over time", width => ({
    from, to, spans, draw, axis: timeAxis(from, to, Math.max(2, Math.floor(width / 60))),
    low: all.reduce((a, b) => Math.min(a, b), 0), high: all.reduce((a, b) => Math.max(a, b), 0),
    title: colours.levels ? "Members" : `Mean ${layer.name}`, format: value => grouped(value, 6), isWhole: Boolean(colours.levels),
  }), { height: 300, caption: "Click to move the time.", onPick: seek });
  watch(readout, ["cursor"], mark);
  return html("div", { class: "census" }, picture, readout);
}
