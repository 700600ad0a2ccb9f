export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Rect = Point & Size;

export const grid = 10;

export function snap(value: number) {
  return Math.round(value / grid) * grid;
}

export function overlaps(a: Rect, b: Rect, gap = 0) {
  return (
    a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height + gap && b.y < a.y + a.height + gap
  );
}

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();

/** Boxes are sized before they are drawn, so that a layout needs no second pass. */
export function textWidth(text: string, font: string, family: "--font" | "--mono" = "--font") {
  const key = `${font} ${family} ${text}`;
  let width = widths.get(key);
  if (width === undefined && ruler) {
    ruler.font = `${font} ${getComputedStyle(document.documentElement).getPropertyValue(family)}`;
    width = Math.ceil(ruler.measureText(text).width);
    widths.set(key, width);
  }
  return width ?? text.length * 8;
}
