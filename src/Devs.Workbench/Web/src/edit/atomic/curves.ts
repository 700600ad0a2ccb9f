// The curves of a state graph. Arcs between the same two phases fan out, and an arc bends round a phase in its way.
import type { Point, Rect } from "../canvas/geometry";

export interface Curve {
  path: string;
  label: Point;
}

function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Where the line from a bubble's centre toward a point leaves the bubble, which is an ellipse. */
function rim(bubble: Rect, toward: Point): Point {
  const centre = centreOf(bubble);
  const [dx, dy] = [toward.x - centre.x, toward.y - centre.y];
  const scale = Math.hypot(dx / (bubble.width / 2 + 2), dy / (bubble.height / 2 + 2)) || 1;
  return { x: centre.x + dx / scale, y: centre.y + dy / scale };
}

function isInside(bubble: Rect, point: Point) {
  const centre = centreOf(bubble);
  return (
    Math.hypot((point.x - centre.x) / (bubble.width / 2 + 16), (point.y - centre.y) / (bubble.height / 2 + 16)) < 1
  );
}

/** The room that a phase takes with its loops and their labels. */
export function withLoops(bubble: Rect, loops: number): Rect {
  const room = (count: number) => (count === 0 ? 0 : 40 + 34 * count);
  const [above, below] = [room(Math.ceil(loops / 2)), room(Math.floor(loops / 2))];
  return { ...bubble, y: bubble.y - above, height: bubble.height + above + below };
}

/** The `order`th loop of a phase. Loops alternate above and below it, and grow outward. */
export function loop(bubble: Rect, order: number): Curve {
  const centre = centreOf(bubble);
  const up = order % 2 === 0 ? -1 : 1;
  const ring = Math.floor(order / 2);
  const reach = bubble.height / 2 + 62 + ring * 44;
  const spread = 52 + ring * 34;
  const left = { x: centre.x - spread, y: centre.y + up * reach };
  const right = { x: centre.x + spread, y: left.y };
  const [start, end] = [rim(bubble, left), rim(bubble, right)];
  return {
    path: `M${start.x} ${start.y}C${left.x} ${left.y} ${right.x} ${right.y} ${end.x} ${end.y}`,
    label: { x: centre.x, y: 0.25 * start.y + 0.75 * left.y + up * 12 },
  };
}

/**
 * The `order`th arc from one phase to another. It bends to its left, so that it leaves room for an arc that comes
 * back. A lone arc is straight.
 */
export function between(
  from: Rect,
  to: Rect,
  order: number,
  isLone: boolean,
  labelWidth: number,
  obstacles: Rect[],
): Curve {
  const [a, b] = [centreOf(from), centreOf(to)];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const left = { x: (b.y - a.y) / length, y: (a.x - b.x) / length };
  const controlAt = (bend: number) => ({ x: (a.x + b.x) / 2 + left.x * bend, y: (a.y + b.y) / 2 + left.y * bend });
  const along = (start: Point, control: Point, end: Point, t: number) => ({
    x: (1 - t) ** 2 * start.x + 2 * t * (1 - t) * control.x + t ** 2 * end.x,
    y: (1 - t) ** 2 * start.y + 2 * t * (1 - t) * control.y + t ** 2 * end.y,
  });
  const isBlocked = (bend: number) =>
    [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].some(t =>
      obstacles.some(bubble => isInside(bubble, along(a, controlAt(bend), b, t))),
    );

  // Labels lie side by side on arcs that run up and down, and then need more room.
  const step = 64 + Math.abs(left.x) * labelWidth;
  let bend = isLone ? 0 : step * 0.85;
  for (let tries = 0; tries < 12 && isBlocked(bend); tries++) bend += 50;
  const control = controlAt(bend + order * step);
  const [start, end] = [rim(from, control), rim(to, control)];
  return {
    path: `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}`,
    label: along(start, control, end, 0.5),
  };
}
