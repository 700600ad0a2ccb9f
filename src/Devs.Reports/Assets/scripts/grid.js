// Animates a cell space or a population from the frames that PageGrid.cs writes. The first index runs down, the second across.

function unpackBytes(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const changedCells = grid => grid.changed ??= new Int32Array(unpackBytes(grid.cells).buffer);
const frameAtCursor = grid => view.cursor.isAtStart ? 0 : countWhile(grid.times, time => time <= view.cursor.time);

/** Every cell's first value in a layer, and then the value of each change. */
function filmValues(layer) {
  const bytes = unpackBytes(layer.values);
  return layer.levels ? new Float32Array(bytes).map(level => layer.levels[level] ?? NaN) : new Float32Array(bytes.buffer);
}

/** Gives one layer's cells at any frame. */
function film(grid, layer) {
  const size = grid.shape.reduce((a, b) => a * b), changed = changedCells(grid), values = filmValues(layer);
  let cells = values.slice(0, size), frame = 0, next = 0;
  return wanted => {
    if (wanted < frame) [cells, frame, next] = [values.slice(0, size), 0, 0];
    for (; frame < wanted; frame++) {
      for (const end = next + grid.sizes[frame]; next < end; next++) cells[changed[next]] = values[size + next];
    }
    return cells;
  };
}

/** A layer's colours, the legend that explains them, and its levels if they are few. A cell with no colour shows the card. */
function cellColours(layer) {
  const MOST_LEVELS = 10;
  if (!layer.labels && run.palette.length > 0) {
    const ranges = run.palette.map(([from, to, colour]) => ({ from: from ?? -Infinity, to: to ?? Infinity, colour, channels: channels(colour) }));
    return {
      of: value => ranges.find(range => Math.fround(range.from) <= value && value <= Math.fround(range.to))?.channels,
      legend: legend(ranges.map(({ from, to, colour }) => [colour, from === to ? number(from) : `${number(from)} to ${number(to)}`])),
    };
  }
  const levels = layer.levels?.filter(level => level !== null);
  if (layer.labels || levels?.length <= MOST_LEVELS) {
    const colours = levels.map((_, i) => i === 0 ? themeColour("line") : hue(i - 1));
    const byLevel = new Map(levels.map((level, i) => [Math.fround(level), channels(colours[i])]));
    const named = levels.slice(0, 24).map((level, i) => ({ level, colour: colours[i], label: layer.labels?.[level] ?? number(level) }));
    return { of: value => byLevel.get(value), legend: legend(named.map(({ colour, label }) => [colour, label])), levels: named };
  }
  const shades = Array.from({ length: 256 }, (_, i) => onRamp(i / 255));
  return {
    of: value => shades[clamp(Math.round(255 * (value - layer.low) / (layer.high - layer.low || 1)), 0, 255)],
    legend: html("div", { class: "legend" },
      number(layer.low, 6), html("i", { class: "ramp", style: `background:linear-gradient(to right,${RAMP})` }), number(layer.high, 6)),
  };
}

/** The sizes that the cells are drawn in. Members have no places, so they fill the rows of a square in the order of their indices. */
function drawnShape({ shape, members }) {
  if (shape.length > 1) return shape;
  const columns = members ? Math.ceil(Math.sqrt(shape[0])) : shape[0];
  return [Math.ceil(shape[0] / columns), columns];
}

function gridCard(grid) {
  const [rows, columns, ...deeper] = drawnShape(grid), title = grid.members ? "Members" : "Cells";
  const depth = deeper.reduce((a, b) => a * b, 1), scale = Math.min((grid.members ? 340 : 420) / rows, 900 / columns, 40);
  const canvas = html("canvas", {
    class: "cells", width: columns, height: rows, role: "img", "aria-label": title,
    style: `width:${columns * scale}px;aspect-ratio:${columns * scale}/${Math.max(rows * scale, 16)}`,
  });
  const body = html("div");
  let layer, cellsAt, colours, cells, slice = 0;

  const indexAt = (row, column) => (row * columns + column) * depth + slice;
  const placeOf = (index, shape) => shape.map((length, i) => Math.floor(index / shape.slice(i + 1).reduce((a, b) => a * b, 1)) % length * grid.stride);

  function useLayer(place) {
    layer = grid.layers[place];
    cellsAt = film(grid, layer);
    recolour();
  }

  function recolour() {
    colours = cellColours(layer);
    const picture = grid.members
      ? html("div", { class: "members" }, html("div", {}, canvas, !colours.levels && colours.legend), censusChart(grid, layer, colours))
      : [canvas, colours.legend];
    show(body, picture, grid.note && html("p", { class: "hint" }, grid.note));
    paint();
  }

  function paint() {
    cells = cellsAt(frameAtCursor(grid));
    const image = new ImageData(columns, rows);
    for (let pixel = 0; pixel < rows * columns; pixel++) {
      const colour = colours.of(cells[pixel * depth + slice]);
      if (!colour) continue;
      image.data.set(colour, 4 * pixel);
      image.data[4 * pixel + 3] = 255;
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
  }

  canvas.addEventListener("pointerleave", () => showTip());
  canvas.addEventListener("pointermove", pointer => {
    const along = (offset, size, length) => clamp(Math.floor(offset / size * length), 0, length - 1);
    const index = indexAt(along(pointer.offsetY, canvas.clientHeight, rows), along(pointer.offsetX, canvas.clientWidth, columns));
    if (index >= cells.length) return showTip();
    showTip(`(${placeOf(index, grid.shape).join(", ")}): ${Number.isNaN(cells[index]) ? "no value" : layer.labels?.[cells[index]] ?? number(cells[index], 6)}`, pointer);
  });

  const picker = (label, names, pick) => names.length > 1 &&
    html("select", { "aria-label": label, onchange: ({ target }) => pick(target.selectedIndex) }, names.map(name => html("option", {}, name)));
  const tools = [
    picker(grid.members ? "Field" : "Member", grid.layers.map(other => other.name), useLayer),
    picker("Slice", Array.from({ length: depth }, (_, i) => `Slice ${placeOf(i, deeper).join(", ")}`), place => { slice = place; paint(); }),
  ];
  useLayer(0);
  watch(body, ["theme"], recolour);
  watch(body, ["cursor"], paint);
  return card(title, { about: pathOf(models[grid.model]), tools }, body);
}
