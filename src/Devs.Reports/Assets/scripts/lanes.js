// Paints one series on a canvas, and says what it holds at a time.

/** A canvas reaches this far past each end of the time in view, so that a mark at the very end is whole. views.css agrees. */
const BLEED = 6;

/** A canvas that is ready to paint, with the scale from time to pixels and the theme's colours. */
function surface(canvas, look) {
  const width = canvas.clientWidth - 2 * BLEED, height = canvas.clientHeight, [from, to] = view.range;
  Object.assign(canvas, { width: canvas.clientWidth * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(BLEED, 0);
  Object.assign(pen, { font: `11px ${look.font}`, textBaseline: "middle" });
  const x = time => clamp((time - from) / (to - from) * width, 0, width);
  return { pen, width, height, look, x, marks: timeAxis(from, to, Math.max(2, Math.floor(width / 90))).marks };
}

/** The points in view, with the one before them. */
function inView({ points }) {
  const [from, to] = view.range;
  return points.slice(Math.max(0, countWhile(points, point => point.time < from) - 1), countWhile(points, point => point.time <= to));
}

const endOf = model => Math.min(run.end, exactUntil, model.removedAt);

/** Calls back with the left edge, width and number of each span of a summary that is in view and past the listed events. */
function eachSpan({ x }, model, spans, paint) {
  spans?.forEach((_, i) => {
    const from = Math.max(run.start + i * model.summary.width, exactUntil), to = Math.min(run.start + (i + 1) * model.summary.width, run.end);
    if (from <= to && to >= view.range[0] && from <= view.range[1]) paint(Math.round(x(from)), Math.max(1, Math.round(x(to)) - Math.round(x(from))), i);
  });
}

function paintAxis({ pen, width, height, look, x, marks }) {
  Object.assign(pen, { fillStyle: look.soft, textAlign: "center" });
  for (const { at, label } of marks) {
    const half = pen.measureText(label).width / 2;
    pen.fillText(label, clamp(x(at), half, width - half), height / 2 - 2);
  }
}

function paintRules({ pen, height, look, x, marks }) {
  pen.fillStyle = look.line;
  for (const { at } of marks) pen.fillRect(Math.round(x(at)), 0, 1, height);
}

/** Stacks the phases by their shares of a stretch that is too short to show them in turn. */
function paintShares({ pen, height }, model, left, width, times) {
  const total = times.reduce((sum, time) => sum + (time ?? 0), 0);
  let top = 3;
  times.forEach((time, phase) => {
    if (!time) return;
    pen.fillStyle = phaseColour(model, phase);
    pen.fillRect(left, top, width, time / total * (height - 6));
    top += time / total * (height - 6);
  });
}

function paintPhases(sheet, series) {
  const { pen, width, height, look, x } = sheet, { model } = series, points = inView(series);
  const crowded = new Map();
  points.forEach(({ time, phase }, i) => {
    const left = x(time), right = x(points[i + 1]?.time ?? endOf(model));
    if (points.length > width / 3) {
      for (let column = Math.floor(left); column < right; column++) {
        const times = crowded.get(column) ?? crowded.set(column, []).get(column);
        times[phase] = (times[phase] ?? 0) + Math.min(right, column + 1) - Math.max(left, column);
      }
      return;
    }
    pen.fillStyle = phaseColour(model, phase);
    pen.beginPath();
    pen.roundRect(left, 3, Math.max(1, right - left - 1), height - 6, 3);
    pen.fill();
    pen.fillStyle = model.type.phases[phase].isPassive ? look.ink : "#fff";
    if (pen.measureText(phaseName(model, phase)).width + 12 < right - Math.max(left, 0)) pen.fillText(phaseName(model, phase), Math.max(left, 0) + 6, height / 2 + 0.5);
  });
  for (const [column, times] of crowded) paintShares(sheet, model, column, 1, times);
  eachSpan(sheet, model, series.shares?.find(Boolean), (left, size, i) => paintShares(sheet, model, left, size, series.shares.map(spans => spans?.[i])));
}

/** The scale from values to pixels that fits what is in view, or null if nothing is. */
function valueScale(sheet, series, values) {
  const { height } = sheet;
  eachSpan(sheet, series.model, series.highs, (_left, _size, i) => series.highs[i] !== null && values.push(series.lows[i], series.highs[i]));
  if (values.length === 0) return null;
  const low = values.reduce((a, b) => Math.min(a, b)), high = values.reduce((a, b) => Math.max(a, b));
  return { low, high, y: value => height - 6 - (high > low ? (value - low) / (high - low) : 0.3) * (height - 12) };
}

function paintRanges(sheet, series, { y }) {
  eachSpan(sheet, series.model, series.highs, (left, size, i) =>
    series.highs[i] !== null && sheet.pen.fillRect(left, y(series.highs[i]) - 0.75, size, y(series.lows[i]) - y(series.highs[i]) + 1.5));
}

function paintState(sheet, series) {
  const { pen, height, look, x } = sheet, points = inView(series).filter(() => view.range[0] <= endOf(series.model));
  const scale = valueScale(sheet, series, points.map(point => point.y));
  if (!scale) return;
  pen.beginPath();
  points.forEach((point, i) => {
    pen.lineTo(x(point.time), scale.y(point.y));
    pen.lineTo(x(points[i + 1]?.time ?? endOf(series.model)), scale.y(point.y));
  });
  Object.assign(pen, { strokeStyle: look.accent, fillStyle: look.accent, lineWidth: points.length > 2000 ? 1 : 1.5, lineJoin: "bevel" });
  pen.stroke();
  if (points.length > 0 && points.length <= 2000) {
    pen.lineTo(x(endOf(series.model)), height - 2);
    pen.lineTo(x(points[0].time), height - 2);
    pen.globalAlpha = 0.1;
    pen.fill();
  }
  pen.globalAlpha = 0.75;
  paintRanges(sheet, series, scale);
  pen.globalAlpha = 1;
  return scale;
}

function paintPorts(sheet, series) {
  const { pen, width, height, look, x } = sheet, points = inView(series).filter(point => point.time >= view.range[0]);
  const scale = valueScale(sheet, series, points.map(point => point.value).filter(value => typeof value === "number"));
  const hasRoom = points.length < width / 5;
  points.forEach(({ time, value, isIgnored }, i) => {
    const at = x(time), top = scale && typeof value === "number" ? scale.y(value) : height / 2;
    const brief = hasRoom && briefly(value);
    pen.fillStyle = isIgnored ? look.bad : brief.isFlagged ? look.signal : look.accent;
    if (!hasRoom) return pen.fillRect(at - 0.75, top - 1.5, 1.5, 3);
    pen.fillRect(at - 0.5, top, 1, height - 2 - top);
    pen.beginPath();
    pen.arc(at, top, brief.isFlagged ? 4 : 2.6, 0, 2 * Math.PI);
    pen.fill();
    const text = shorten(brief.text, 28);
    pen.fillStyle = look.soft;
    if (pen.measureText(text).width + 14 < (points[i + 1] ? x(points[i + 1].time) : width) - at) pen.fillText(text, at + 6, top + 0.5);
  });
  pen.fillStyle = look.accent;
  if (scale && series.highs) paintRanges(sheet, series, scale);
  else eachSpan(sheet, series.model, series.counts, (left, size, i) => series.counts[i] && pen.fillRect(left, height / 2 - 1.5, size, 3));
  return scale;
}

const LANES = {
  phases: { height: 26, paint: paintPhases },
  ports: { height: 30, paint: paintPorts },
  state: { height: 40, paint: paintState },
};

function readSummary(series, time) {
  const { model } = series, i = model.summary && Math.floor((time - run.start) / model.summary.width);
  const total = series.shares?.reduce((sum, spans) => sum + (spans?.[i] ?? 0), 0);
  return [
    ...series.shares?.map((spans, phase) => spans?.[i] && `${phaseName(model, phase)} ${percent(spans[i] / total)}`) ?? [],
    series.counts && `${count(series.counts[i] ?? 0)} messages`,
    series.highs?.[i] != null && `${number(series.lows[i], 6)} to ${number(series.highs[i], 6)}`,
  ].filter(Boolean).join("\n") || "Not in this page";
}

/** What a series holds at a time. For a port, that is the nearest message within reach. */
function readLane(series, time, reach) {
  if (time >= exactUntil) return `Around ${timeText(time)}, summarised\n${readSummary(series, time)}`;
  const after = countWhile(series.points, point => point.time <= time), point = series.points[after - 1];
  if (series.kind !== "ports") {
    return point && `${series.kind === "phases" ? phaseName(series.model, point.phase) : `${series.label} = ${number(point.y)}`}\nsince ${timeText(point.time)}`;
  }
  const near = [point, series.points[after]].filter(other => other && Math.abs(other.time - time) <= reach)
    .sort((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time))[0];
  return near && `${series.label} ${valueText(near.value)}${near.isIgnored ? " (ignored)" : ""}\nat ${timeText(near.time)}`;
}
