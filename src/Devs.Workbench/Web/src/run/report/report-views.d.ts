// The scripts of the report, src/Devs.Reports/Assets/scripts, which report-views.ts beside vite.config.ts makes into
// a module. These are the types of what the workbench takes from them.
declare module "virtual:report-views" {
  export type Content = Node | string | false | undefined | Content[];
  type Scale = (value: number) => number;

  export interface Model {
    path: string;
    addedAt: number;
    removedAt: number;
  }

  /** What the scripts read of their surroundings. In a report, run.js declares these. */
  export interface Surroundings {
    run: object;
    root: Model;
    models: Record<string, Model>;
    events: never[];
    pathOf(model: Model, top?: Model): string;
  }

  interface Span {
    from: number;
    to: number;
  }

  export interface ChartContent extends Span {
    axis: unknown;
    title: string;
    low: number;
    high: number;
    isWhole: boolean;
    format(value: number): string;
    spans: (Span & { text(): string })[];
    draw(x: Scale, y: Scale): Content;
  }

  export interface ReportViews {
    view: { gridChoices: object };
    SERIES_TEXT: Record<string, { mark(value: number): string; value(value: number): string }>;
    count(value: number): string;
    timeText(time: number): string;
    momentText(time: number): string;
    withRoundedTime(step: string): string;
    parseTime(typed: string): number | undefined;
    timeAxis(from: number, to: number, wanted: number): unknown;
    axisTitle(series: { name: string; kind: string }): string;
    html(tag: string, attributes?: object, ...children: Content[]): HTMLElement;
    show(element: Element, ...children: Content[]): Element;
    hint(text: string): HTMLElement;
    empty(text: string): HTMLElement;
    card(title: string, options: { about?: string }, ...body: Content[]): HTMLElement;
    table(columns: string[], rows: Content[]): HTMLElement;
    tableRow(cells: Content[]): HTMLElement;
    chart(label: string, layOut: (width: number) => ChartContent, options: object): HTMLElement;
    levelShapes(spans: (Span & { mean: number })[], x: Scale, y: Scale): Content;
    hasQueue(result: object): boolean;
    overviewCard(queues: object[], top: Model): HTMLElement;
    resultCard(result: object, top: Model): HTMLElement;
    gridCard(grid: object, besideMembers: unknown): HTMLElement;
    censusNow: unknown;
  }

  export function createViews(surroundings: Surroundings): ReportViews;

  export const styles: string;
}
