// Routes wires at right angles, round the boxes, and apart from the wires of other ports.
import { overlaps, type Point, type Rect } from "../canvas/geometry";

export interface Request {
  start: Point;
  end: Point;
  /** Wires that leave one port, or reach one port, may share a track. */
  source: string;
  target: string;
}

export interface Route {
  path: string;
  middle: Point;
}

const stub = 20;
const spacing = 10;
const radius = 8;
const labelHeight = 22;
const clearance = 12;

/** The stretches of each horizontal or vertical line that wires have taken. */
class Tracks {
  private readonly taken = new Map<number, { low: number; high: number; wire: Request }[]>();

  isFree(line: number, a: number, b: number, wire: Request) {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    const isRelated = (other: Request) => other.source === wire.source || other.target === wire.target;
    return (this.taken.get(line) ?? []).every(used => used.high < low || used.low > high || isRelated(used.wire));
  }

  take(line: number, a: number, b: number, wire: Request) {
    const stretches = this.taken.get(line) ?? [];
    stretches.push({ low: Math.min(a, b), high: Math.max(a, b), wire });
    this.taken.set(line, stretches);
  }
}

function span(a: Point, b: Point): Rect {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

function segmentsOf(points: Point[]) {
  return points.slice(1).map((end, index) => [points[index], end] as const);
}

/** The ways that a wire could go, the plainest first. */
function* candidates({ start, end }: Request, near: Rect[]): Generator<Point[]> {
  if (end.x - start.x >= stub) {
    const middle = Math.round((start.x + end.x) / 2 / spacing) * spacing;
    const shifts = [0, 1, -1, 2, -2, 3, -3].map(steps => middle + steps * spacing);
    const ends = [0, 1, 2].flatMap(steps => [start.x + stub + steps * spacing, end.x - stub - steps * spacing]);
    for (const x of [...shifts, ...ends].filter(x => x > start.x && x < end.x))
      yield [start, { x, y: start.y }, { x, y: end.y }, end];
  }

  // A detour runs along a channel above or below one of the boxes in its way.
  const detour = (y: number) => Math.abs(y - start.y) + Math.abs(y - end.y);
  const channels = [...new Set(near.flatMap(box => [box.y + box.height + 30, box.y - 20]))];
  for (const channel of channels.sort((a, b) => detour(a) - detour(b)).slice(0, 8))
    for (let lane = 0; lane < 4; lane++) {
      const y = channel + lane * spacing * (channel > start.y ? 1 : -1);
      const out = start.x + stub + lane * spacing;
      const back = end.x - stub - lane * spacing;
      yield [start, { x: out, y: start.y }, { x: out, y }, { x: back, y }, { x: back, y: end.y }, end];
    }
}

export function routeAll(wires: Request[], boxes: Rect[]): Route[] {
  const columns = new Tracks();
  const rows = new Tracks();
  const twins = new Map<string, number>();
  return wires.map(wire => {
    const reach = span(wire.start, wire.end);
    const near = boxes.filter(box => overlaps(box, reach, 160));
    let best = [wire.start, wire.end];
    let lowest = Infinity;
    for (const points of candidates(wire, near)) {
      let cost = points.length > 4 ? 0.5 : 0;
      for (const [a, b] of segmentsOf(points)) {
        const stretch = span(a, b);
        // Only the stretches at the pins may come close to a box.
        const gap = a === wire.start || b === wire.end ? 0 : clearance;
        if (near.some(box => overlaps(box, stretch, gap))) cost += 10;
        if (!(a.x === b.x ? columns.isFree(a.x, a.y, b.y, wire) : rows.isFree(a.y, a.x, b.x, wire))) cost += 1;
      }
      if (cost < lowest) [best, lowest] = [points, cost];
      if (cost < 1) break;
    }
    for (const [a, b] of segmentsOf(best)) {
      if (a.y === b.y) rows.take(a.y, a.x, b.x, wire);
      else columns.take(a.x, a.y, b.y, wire);
    }
    const [a, b] = segmentsOf(best)[Math.floor(best.length / 2) - 1];

    // Wires between the same two arrays lie on each other, so their labels are stacked, and each selects its own.
    const ends = `${wire.source} ${wire.target}`;
    const order = twins.get(ends) ?? 0;
    twins.set(ends, order + 1);
    return { path: rounded(best), middle: { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 + order * labelHeight } };
  });
}

function rounded(points: Point[]) {
  const toward = (from: Point, to: Point) => {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const part = length === 0 ? 0 : Math.min(radius, length / 2) / length;
    return `${from.x + (to.x - from.x) * part} ${from.y + (to.y - from.y) * part}`;
  };
  return points
    .map((point, index) => {
      const [before, after] = [points[index - 1], points[index + 1]];
      if (!before) return `M${point.x} ${point.y}`;
      if (!after) return `L${point.x} ${point.y}`;
      return `L${toward(point, before)}Q${point.x} ${point.y} ${toward(point, after)}`;
    })
    .join("");
}
