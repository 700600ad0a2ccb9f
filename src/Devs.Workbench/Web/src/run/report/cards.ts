// The content of each tab below the canvas, made of the report's cards, tables, charts and grids.
import type { ChartContent, Content } from "virtual:report-views";
import type { Chart, Frame, Run } from "../../api/run";
import { seek } from "../transport";
import type { Views } from "./views";

/** The most cards of a kind that one tab draws for each frame. */
const MOST_CARDS = 24;

const isWithin = (path: string, top: string) => `${path}.`.startsWith(`${top}.`);

export function resultsShown({ results, selected, level }: Frame) {
  return results.filter(result => isWithin(result.model, selected ?? level));
}

export function resultCards(frame: Frame, views: Views): Content {
  const { html, top } = views;
  const results = resultsShown(frame).map(result => ({ ...result, model: views.models[result.model], series: [] }));
  if (results.length === 0) return views.empty("No station, resource, tally or level is here.");
  const queues = results.filter(views.hasQueue);
  const cards = results.slice(0, MOST_CARDS).map(result => views.resultCard(result, top));
  return [
    queues.length > 1 && views.overviewCard(queues, top),
    html("div", { class: "results" }, cards),
    results.length > MOST_CARDS &&
      views.hint(`Only the first ${MOST_CARDS} have cards. Select a component for its own.`),
  ];
}

function chartContent(chart: Chart, now: number, views: Views, pixels: number): ChartContent {
  const text = views.SERIES_TEXT[chart.kind];
  const spans = chart.values.flatMap((mean, index) => {
    const from = index * chart.width;
    if (mean === null || from > now) return [];
    const to = Math.min(from + chart.width, now);
    return { from, to, mean, text: () => `At ${views.momentText(from)}: ${text.value(mean)}` };
  });
  const values = spans.map(span => span.mean);
  return {
    from: 0,
    to: now,
    axis: views.timeAxis(0, now, Math.max(2, Math.floor(pixels / 60))),
    title: views.axisTitle(chart),
    format: text.mark,
    low: Math.min(0, ...values),
    high: Math.max(chart.kind === "share" ? 1 : 0, ...values),
    isWhole: chart.kind === "number" && values.every(Number.isInteger),
    spans,
    draw: (x, y) => spans.length > 0 && views.levelShapes(spans, x, y),
  };
}

export function chartCards(frame: Frame, views: Views): Content {
  if (frame.time === 0) return views.empty("Charts appear when time has passed. Press Play.");
  if (frame.charts.length === 0) return views.empty("No model here has a number or a queue to chart.");
  const cards = frame.charts.map(chart => {
    const owner = chart.model.slice(chart.model.lastIndexOf(".") + 1);
    const picture = views.chart(
      `${chart.name} of ${owner} over time`,
      pixels => chartContent(chart, frame.time, views, pixels),
      {
        height: 140,
        caption: "Samples. Click to go back to a time.",
        onPick: (time: number) => seek(Math.max(0, time)),
      },
    );
    return views.card(`${owner}: ${chart.name}`, {}, picture);
  });
  return views.html("div", { class: "tiles" }, cards);
}

export function processOwners({ models, selected, level }: Frame) {
  return models.filter(({ processes, path }) => processes && isWithin(path, selected ?? level));
}

export function processCards(frame: Frame, views: Views): Content {
  const { card, table, tableRow, html, hint, empty, count } = views;
  const owners = processOwners(frame);
  if (owners.length === 0) return empty("No model here has processes.");
  return owners.slice(0, MOST_CARDS).map(({ name, processes = [], processCount = 0 }) => {
    const rows = processes.map(({ name, steps }) => {
      const lines = steps.map(({ text, file, line }) =>
        html("div", {}, views.withRoundedTime(text), " ", !!file && hint(`${file}:${line}`)),
      );
      return tableRow([name, lines]);
    });
    const part = processCount > rows.length ? `, of which the first ${rows.length} are listed` : "";
    const about = `${count(processCount)} alive${part}`;
    return card(`Processes of ${name}`, { about }, rows.length > 0 && table(["Process", "At this time"], rows));
  });
}

export function gridCards(frame: Frame, views: Views): Content {
  if (frame.grids.length === 0) return views.empty("No cell space or population is here.");
  return frame.grids.map(grid => views.gridCard(grid, views.censusNow));
}

export function outputCards({ outputs }: Frame, views: Views, run: Run): Content {
  const { card, html, count } = views;
  const rows = outputs.last.toReversed().map(row => views.tableRow(row));
  const all = html(
    "a",
    { class: "link", href: `/api/runs/${run.id}/outputs`, download: "outputs.csv" },
    "Save all as CSV",
  );
  return [
    rows.length === 0
      ? views.empty("The model has sent nothing from its own output ports yet.")
      : card(
          "Outputs",
          { about: `${count(outputs.count)}, newest first` },
          all,
          views.table(["Time", "Port", "Value"], rows),
        ),
    run.console.length > 0 && card("Console", {}, html("pre", {}, run.console.join("\n"))),
  ];
}
