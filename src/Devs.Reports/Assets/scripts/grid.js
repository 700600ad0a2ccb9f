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

/** The numbers of the rows or the columns, as many as have room. */
function ruler(side, length, pixels, stride) {
  const step = Math.max(1, tickStep(length * (side === "top" ? 16 : 34) / pixels));
  return html("div", { class: `ruler ${side}`, "aria-hidden": true }, Array.from({ length: Math.ceil(length / step) }, (_, i) =>
    html("span", { style: `${side}:${100 * (i * step + 0.5) / length}%` }, `${i * step * stride}`)));
}

/** `besideMembers` makes what stands beside a population, from the grid, the layer and its colours. */
function gridCard(grid, besideMembers) {
  const [rows, columns, ...deeper] = drawnShape(grid), title = grid.members ? "Members" : "Cells", key = `grid${grid.model}`;
  const depth = deeper.reduce((a, b) => a * b, 1), scale = Math.min((grid.members ? 340 : 420) / rows, 900 / columns, 40);
  const width = columns * scale, height = Math.max(rows * scale, 16), shrink = Math.min(1, (innerWidth - 100) / width);
  const canvas = html("canvas", {
    class: "cells", width: columns, height: rows, role: "application", tabindex: 0, style: `aspect-ratio:${width}/${height}`,
    "aria-label": `${title}. The arrow keys choose one to read.`,
  });
  const outline = html("i", { class: "chosen-cell", style: `width:${100 / columns}%;height:${100 / rows}%` });
  const body = html("div"), readout = html("p", { class: "readout", "aria-live": "polite" });
  const board = html("div", { class: "board", style: `width:${width}px` }, canvas, outline,
    !grid.members && [ruler("left", columns, width * shrink, grid.stride), grid.shape.length > 1 && ruler("top", rows, height * shrink, grid.stride)]);

  // The layer, the slice, and the chosen cell's place in it.
  const remembered = (place, length) => clamp(parseInt(view.gridChoices[key]?.split("_")[place]), 0, length - 1);
  let layerPlace = remembered(0, grid.layers.length) || 0, slice = remembered(1, depth) || 0, chosen = remembered(2, rows * columns);
  let layer, cellsAt, colours, cells, pointed = null;

  const placeOf = (index, shape) => shape.map((length, i) => Math.floor(index / shape.slice(i + 1).reduce((a, b) => a * b, 1)) % length * grid.stride);
  const remember = () => change({ gridChoices: { ...view.gridChoices, [key]: [layerPlace, slice, chosen].filter(Number.isFinite).join("_") } });

  function useLayer(place) {
    layer = grid.layers[layerPlace = place];
    cellsAt = film(grid, layer);
    recolour();
  }

  function recolour() {
    colours = cellColours(layer);
    const picture = grid.members
      ? html("div", { class: "members" }, html("div", {}, board, readout, !colours.levels && colours.legend), besideMembers(grid, layer, colours))
      : [board, readout, colours.legend];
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
    read();
  }

  function read() {
    const pixel = pointed ?? chosen, index = pixel * depth + slice;
    outline.hidden = !(index < cells.length);
    if (outline.hidden) return show(readout, `Choose a ${grid.members ? "member" : "cell"} to read its value.`);
    Object.assign(outline.style, { left: `${100 * (pixel % columns) / columns}%`, top: `${100 * Math.floor(pixel / columns) / rows}%` });
    const place = placeOf(index, grid.shape).join(", "), value = Number.isNaN(cells[index]) ? "no value" : layer.labels?.[cells[index]] ?? number(cells[index], 6);
    show(readout, html("strong", {}, `${grid.members ? `Member ${place}` : `Cell (${place})`}: ${value}`));
  }

  function pixelAt({ clientX, clientY }) {
    const box = canvas.getBoundingClientRect(), along = (offset, size, length) => clamp(Math.floor(offset / size * length), 0, length - 1);
    return along(clientY - box.top, box.height, rows) * columns + along(clientX - box.left, box.width, columns);
  }

  function pick(pixel) {
    [chosen, pointed] = [pixel, null];
    read();
    remember();
  }

  const move = (down, across) => () =>
    pick(Number.isNaN(chosen) ? 0 : clamp(Math.floor(chosen / columns) + down, 0, rows - 1) * columns + clamp(chosen % columns + across, 0, columns - 1));
  canvas.addEventListener("pointermove", pointer => { pointed = pixelAt(pointer); read(); });
  canvas.addEventListener("pointerleave", () => { pointed = null; read(); });
  canvas.addEventListener("click", pointer => pick(pixelAt(pointer)));
  onKeys(canvas, { ArrowUp: move(-1, 0), ArrowDown: move(1, 0), ArrowLeft: move(0, -1), ArrowRight: move(0, 1) });

  const picker = (label, names, first, use) => names.length > 1 &&
    html("select", { "aria-label": label, onchange: ({ target }) => { use(target.selectedIndex); remember(); } },
      names.map((name, place) => html("option", { selected: place === first ? "" : null }, name)));
  const tools = [
    picker("Layer", grid.layers.map(other => other.name), layerPlace, useLayer),
    picker("Slice", Array.from({ length: depth }, (_, i) => `Slice ${placeOf(i, deeper).join(", ")}`), slice, place => { slice = place; paint(); }),
  ];
  useLayer(layerPlace);
  watch(body, ["theme"], recolour);
  watch(body, ["cursor"], paint);
  return card(title, { about: pathOf(models[grid.model]), tools }, body);
}
