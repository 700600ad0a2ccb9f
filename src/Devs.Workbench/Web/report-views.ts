// Lets the workbench use the report's views. The report joins its scripts into one scope, around one finished run.
// This joins some of the same scripts into a function, which the page calls for each frame.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const ID = "virtual:report-views";

const scripts = ["numbers", "dom", "times", "colours", "store", "chart", "grid", "members", "results"];
const styles = ["layout", "controls", "views", "results"];

// Their types are in src/run/report/report-views.d.ts.
const exported = `view, SERIES_TEXT, count, timeText, momentText, parseTime, timeAxis, axisTitle, html, show, hint, empty,
  card, table, tableRow, chart, levelShapes, hasQueue, overviewCard, resultCard, gridCard, censusNow, withRoundedTime`;

const read = (file: string) =>
  readFileSync(fileURLToPath(new URL(`../../Devs.Reports/Assets/${file}`, import.meta.url)), "utf8");

export const reportViews: Plugin = {
  name: "report-views",
  resolveId: id => (id === ID ? `\0${ID}` : undefined),
  load(id) {
    if (id !== `\0${ID}`) return undefined;
    return `
      export function createViews({ run, root, models, events, pathOf }) {
        ${scripts.map(name => read(`scripts/${name}.js`)).join("\n")}
        return { ${exported} };
      }
      export const styles = ${JSON.stringify(styles.map(name => read(`styles/${name}.css`)).join("\n"))};`;
  },
};
