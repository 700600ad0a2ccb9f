// What the models measured, from PageResults.cs: a card for each station, resource and statistic.

const results = run.results?.items.map(result => ({ ...result, model: models[result.model] })) ?? [];

/** ResultLog.cs agrees. */
const MOST_CHARTED = 100;

const figureOf = (result, name) => result.figures.find(figure => figure.name === name);
const hasQueue = result => ["station", "resource"].includes(result.kind);

function resultName({ model, member }, top) {
  return member === undefined ? pathOf(model, top) : model === top ? member : `${pathOf(model, top)}.${member}`;
}

/** Joins the spans of a series, so that no more than so many are left. */
function joinedSpans({ width, means, weights, peaks }, most) {
  const size = 2 ** Math.max(0, Math.ceil(Math.log2(means.length / most))), spans = [];
  for (let first = 0; first < means.length; first += size) {
    const from = run.results.from + first * width, span = { from, to: Math.min(from + size * width, run.results.to), weight: 0, peak: -Infinity };
    let sum = 0;
    for (let i = first; i < first + size; i++) {
      if (means[i] == null || !weights[i]) continue;
      sum += means[i] * weights[i];
      span.weight += weights[i];
      span.peak = Math.max(span.peak, peaks[i] ?? means[i]);
    }
    if (span.weight > 0) spans.push({ ...span, mean: sum / span.weight });
  }
  return { spans, length: size * width };
}

const SERIES_TEXT = {
  number: { mark: value => grouped(value, 6), value: value => grouped(value, 4) },
  duration: { mark: value => grouped(value, 6), value: value => inUnit(grouped(value, 4)) },
  share: { mark: value => `${number(100 * value, 6)}%`, value: percent },
};

const axisTitle = ({ name, kind }) => kind === "duration" && calendar ? `${name} (${calendar.unit})` : name;

/** Whether the statistics were reset after the charts begin, as at the end of a warm-up. */
const wasReset = result => result.since > Math.max(run.results.from, result.model.addedAt);

function warmUpShade(result, x, { top, bottom }) {
  const left = x(run.results.from), width = x(result.since) - left;
  return [svg("rect", { class: "warm-up", x: left, y: top, width, height: bottom - top }), width > 56 && svg("text", { x: left + 4, y: top + 12 }, "warm-up")];
}

function levelShapes(spans, x, y, floor, hasPeaks) {
  const steps = value => spans.map(span => `${x(span.from)} ${y(value(span))}H${x(span.to)}`).join("L");
  return [
    hasPeaks && svg("path", { class: "peak", d: `M${x(spans[0].from)} ${floor}L${steps(span => span.peak)}V${floor}z` }),
    svg("path", { class: "line", d: `M${steps(span => span.mean)}` }),
  ];
}

function observationShapes(spans, x, y) {
  const points = spans.map(span => [x((span.from + span.to) / 2), y(span.mean)]);

  // A line across spans with no observations, such as a weekend, would suggest values there.
  const follows = i => i > 0 && spans[i].from - spans[i - 1].to < (spans[i - 1].to - spans[i - 1].from) / 2;
  const line = points.map((point, i) => `${follows(i) ? "L" : "M"}${point}`).join("");
  return [svg("path", { class: "line thin", d: line }), points.map(([cx, cy]) => svg("circle", { class: "point", cx, cy, r: 1.8 }))];
}

function seriesChart(result, series, name) {
  const isLevel = series.peaks.length > 0, text = SERIES_TEXT[series.kind], { from, to } = run.results;
  const title = axisTitle(series), hasPeaks = isLevel && series.kind !== "share";
  if (to <= from || series.means.every(mean => mean === null)) return empty(`${series.name}: nothing to chart.`);

  const spanText = span => `From ${momentText(span.from)}: mean ${text.value(span.mean)}${isLevel ? `, peak ${text.value(span.peak)}` : ` of ${count(span.weight)}`}`;
  return chart(`${series.name} of ${name} over time`, width => {
    const { spans, length } = joinedSpans(series, width / 2.5);
    return {
      from, to, title, format: text.mark, axis: timeAxis(from, to, Math.max(2, Math.floor(width / 48))),
      low: Math.min(0, ...spans.map(span => span.mean)),
      high: Math.max(series.kind === "share" ? 1 : 0, ...spans.map(span => isLevel ? span.peak : span.mean)),
      isWhole: isLevel && series.kind === "number" && spans.every(span => Number.isInteger(span.peak)),
      spans: spans.map(span => ({ ...span, text: () => spanText(span) })),
      caption: `The mean ${hasPeaks ? "and the peak " : ""}of each span of ${roughDuration(length)}`,
      draw: (x, y, box) => [
        wasReset(result) && warmUpShade(result, x, box),
        spans.length > 0 && (isLevel ? levelShapes(spans, x, y, box.bottom, hasPeaks) : observationShapes(spans, x, y)),
      ],
    };
  });
}

function histogramChart(histogram, name) {
  const isEndless = ([from, to]) => from === null || to === null, bins = histogram.bins.filter(bin => !isEndless(bin));
  if (bins.length === 0) return false;
  const from = bins[0][0], to = bins.at(-1)[1], outside = histogram.bins.filter(bin => isEndless(bin) && bin[2] > 0)
    .map(([low, high, times]) => `${count(times)} ${low === null ? `below ${grouped(high)}` : `at ${grouped(low)} or above`}`);
  return chart(`Histogram of ${histogram.name} of ${name}`, width => ({
    from, to, title: "Count", format: count, isWhole: true, low: 0, high: bins.reduce((most, bin) => Math.max(most, bin[2]), 0),
    axis: {
      title: axisTitle(histogram),
      marks: ticks(from, to, Math.max(2, Math.floor(width / 60))).map(at => ({ at, label: grouped(at, 12) })),
    },
    spans: bins.map(([low, high, times]) => ({ from: low, to: high, text: () => `${count(times)} from ${grouped(low)} to below ${grouped(high)}` })),
    draw: (x, y) => bins.map(([low, high, times]) => svg("rect", { class: "bin", x: x(low), y: y(times), width: x(high) - x(low), height: y(0) - y(times) })),
  }), { caption: outside.length > 0 ? `Outside the bins: ${outside.join(", and ")}` : "The count in each bin" });
}

/** Whether the figures may count from before the trace began, as those of a restored run do. */
const isOlderThanTrace = result => (result.since ?? Math.max(0, result.model.addedAt)) < run.results.from;

/** The time that a result's figures cover, if that is not the time of the whole trace. */
function ownSpan(result) {
  const { from, to } = run.results, until = Math.min(to, result.model.removedAt);
  if (result.since === undefined) return isOlderThanTrace(result) ? ", since the run began or it was last reset" : "";
  return result.since !== from || until < to ? `, from ${momentText(result.since)} to ${momentText(until)}` : "";
}

function resultCard(result, top) {
  const LEADING = 5;
  const name = resultName(result, top), figure = ({ name, text }) => html("div", {}, html("dt", {}, name), html("dd", {}, text));
  const charts = [
    ...result.series.map(series => seriesChart(result, series, name)),
    ...result.histograms.map(histogram => histogramChart(histogram, name)),
  ].filter(Boolean);
  const element = card(name, { about: result.kind + ownSpan(result) },
    html("dl", { class: "figures" }, result.figures.slice(0, LEADING).map(figure)),
    result.figures.length > LEADING && html("dl", { class: "figures minor" }, result.figures.slice(LEADING).map(figure)),
    charts.length > 0 && html("div", { class: "charts" }, charts));
  element.classList.add("result", charts.length > 1 ? "wide" : "narrow");
  return element;
}

function overviewCard(queues, top) {
  const COLUMNS = ["Utilization", "Mean wait", "Longest wait", "Mean queue", "Longest queue"];
  const meter = share => html("span", { class: "track meter" }, html("i", { style: `width:${percent(clamp(share ?? 0, 0, 1))}` }));
  const cell = (figure, column) => figure && [column === "Utilization" && meter(figure.value), figure.text];
  const rows = queues.map(result => tableRow([resultName(result, top), ...COLUMNS.map(column => cell(figureOf(result, column), column))], ["", ...COLUMNS]));
  return card("Stations and resources", {}, table(["Name", ...COLUMNS], rows, "overview"));
}

function resultsLead(shown) {
  if (!run.results) return html("p", { class: "hint lead" }, run.whyNoResults);
  if (shown.length === 0) return html("p", { class: "hint lead" }, "No station, resource, tally or level is here.");
  const { from, to } = run.results;
  const remarks = [
    `One run, with seed ${run.seed}.`,
    shown.some(wasReset) && "The figures leave out the warm-up, which is grey in the charts.",
    shown.some(isOlderThanTrace) && "The charts begin with the trace, but the figures count from earlier.",
    results.length > MOST_CHARTED && `At most ${MOST_CHARTED} results have charts over time.`,
    run.isPart && "The results are not limited to the time that you chose.",
  ];
  return html("p", { class: "lead" },
    html("strong", {}, `${calendar ? "From" : "From time"} ${momentText(from)} to ${momentText(to)}`), " ", hint(remarks.filter(Boolean).join(" ")));
}

function resultCards(top) {
  const within = new Set(subtree(top)), shown = results.filter(result => within.has(result.model));
  const queues = shown.filter(hasQueue), others = shown.filter(result => !hasQueue(result));
  const list = (items, batch) => items.length > 0 && growingList(items, batch, result => resultCard(result, top), { style: "results" });
  return [resultsLead(shown), queues.length > 1 && overviewCard(queues, top), list(queues, 20), list(others, 24)];
}
