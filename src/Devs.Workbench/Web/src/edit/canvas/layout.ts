// Finds places for the boxes that have none.
import { Graph, layout } from "@dagrejs/dagre";
import type { Positions } from "../../api/design";
import { overlaps, snap, type Point, type Rect, type Size } from "./geometry";

export interface Shape extends Size {
  id: string;
  /** Where it goes among boxes that are placed already, as the ports of a coupled model do. */
  side?: "left" | "right";
}

export interface Link {
  source: string;
  target: string;
  /** The room that its label needs. */
  width?: number;
}

export interface Diagram {
  shapes: Shape[];
  links: Link[];
  /** The space between columns and between rows. */
  gap: Size;
}

/** Layered layout takes seconds beyond this many boxes and links, so a larger diagram is set out in rows. */
const mostToLayer = 1200;

/** A picture that is wider than this, and much wider than high, is folded. */
const widestUnfolded = 2600;

/** Lays a whole diagram out from left to right. */
export function arrange({ shapes, links, gap }: Diagram): Positions {
  const centres = shapes.length + links.length > mostToLayer ? undefined : layer({ shapes, links, gap });
  const step = Math.max(0, ...shapes.map(({ width }) => width)) + gap.width;
  const rects = shapes.map((shape, index) => {
    const centre = centres?.[shape.id] ?? { x: index * step, y: 0 };
    return { ...shape, x: centre.x - shape.width / 2, y: centre.y - shape.height / 2 };
  });
  return Object.fromEntries(fold(rects, gap).map(({ id, x, y }) => [id, { x: snap(x), y: snap(y) }]));
}

function layer({ shapes, links, gap }: Diagram): Positions {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", ranksep: gap.width, nodesep: gap.height });
  for (const { id, width, height } of shapes) graph.setNode(id, { width, height });
  for (const { source, target, width } of links) {
    const isDrawable = source !== target && graph.hasNode(source) && graph.hasNode(target);
    if (isDrawable) graph.setEdge(source, target, width ? { width, height: 20, labelpos: "c" } : {});
  }
  layout(graph);

  // The model's own ports stand in a column at each side.
  const centreOf = (id: string) => graph.node(id) as Point;
  const inner = shapes.filter(({ side }) => !side);
  const left = inner.length > 0 ? Math.min(...inner.map(({ id, width }) => centreOf(id).x - width / 2)) : 0;
  const right = Math.max(0, ...inner.map(({ id, width }) => centreOf(id).x + width / 2));
  for (const side of ["left", "right"]) {
    let free = -Infinity;
    const column = shapes.filter(shape => shape.side === side).sort((a, b) => centreOf(a.id).y - centreOf(b.id).y);
    for (const { id, width, height } of column) {
      const centre = centreOf(id);
      centre.x = side === "left" ? left - gap.width - width / 2 : right + gap.width + width / 2;
      centre.y = Math.max(centre.y, free);
      free = centre.y + height + gap.height / 2;
    }
  }
  return Object.fromEntries(shapes.map(({ id }) => [id, centreOf(id)]));
}

function boundsOf(rects: Rect[]): Rect {
  const x = Math.min(...rects.map(rect => rect.x));
  const y = Math.min(...rects.map(rect => rect.y));
  const width = Math.max(...rects.map(rect => rect.x + rect.width)) - x;
  return { x, y, width, height: Math.max(...rects.map(rect => rect.y + rect.height)) - y };
}

/** Breaks a long chain into lines, as text is broken, so that it has the shape of a screen. */
function fold<T extends Rect>(rects: T[], gap: Size): T[] {
  if (rects.length === 0) return rects;
  const bounds = boundsOf(rects);
  const lineHeight = bounds.height + 2 * gap.height;
  const lineWidth = Math.max(widestUnfolded * 0.6, Math.sqrt(bounds.width * lineHeight * 1.6));
  if (bounds.width < Math.max(widestUnfolded, 2 * lineWidth)) return rects;

  const middle = (rect: Rect) => rect.x + rect.width / 2;
  let start = -Infinity;
  let line = -1;
  return [...rects]
    .sort((a, b) => middle(a) - middle(b))
    .map(rect => {
      if (middle(rect) - start > lineWidth) {
        start = middle(rect);
        line++;
      }
      return { ...rect, x: rect.x - start, y: rect.y + line * lineHeight };
    });
}

/** Keeps the boxes that have a place where they are, and puts each other one in a free spot near its source. */
export function complete(diagram: Diagram, known: Positions): Positions {
  const { shapes, links, gap } = diagram;
  const placed = new Map<string, Rect & Shape>();
  for (const shape of shapes) {
    const position = known[shape.id];
    if (position) placed.set(shape.id, { ...shape, ...position });
  }
  if (placed.size === 0) return arrange(diagram);

  for (const shape of shapes.filter(({ id }) => !placed.has(id))) {
    const others = [...placed.values()];
    const inner = others.filter(({ side }) => !side);
    const bounds = boundsOf(inner.length > 0 ? inner : others);
    const source = links.map(link => link.target === shape.id && placed.get(link.source)).find(Boolean);
    const last = inner.at(-1);
    const before = source || (shape.side ? bounds : (last ?? others.find(({ side }) => side === "left") ?? bounds));
    const x = shape.side === "left" ? bounds.x - gap.width - shape.width : before.x + before.width + gap.width;
    const rect = { ...shape, x: snap(x), y: snap(before.y) };
    while (others.some(other => overlaps(rect, other, gap.height / 2))) rect.y += 20;
    placed.set(shape.id, rect);
  }
  return Object.fromEntries([...placed].map(([id, { x, y }]) => [id, { x, y }]));
}
