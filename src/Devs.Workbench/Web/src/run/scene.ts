// Sorts a frame by the boxes and wires of the picture, so that each can look up its own part.
import type { Frame, ModelState } from "../api/run";

/** One end of a coupling. The component is null for a port of the level itself. */
export interface WireEnd {
  component: string | null;
  port: string;
}

/** The last message on a wire, and how many there were. */
export interface Token {
  serial: number;
  value: string;
  count: number;
  isIgnored: boolean;
}

export interface Scene {
  level?: ModelState;
  /** The models that each box stands for. An array of components has several. */
  boxes: Map<string, ModelState[]>;
  wires: Map<string, Token>;
  /** The paths of the models that have just changed, or that the abstract simulator is at. */
  active: Set<string>;
  breakpoints: Set<string>;
}

export const emptyScene: Scene = { boxes: new Map(), wires: new Map(), active: new Set(), breakpoints: new Set() };

export const withoutIndexes = (name: string) => name.replace(/\[[^\]]*\]/g, "");

const endName = ({ component, port }: WireEnd) => (component === null ? port : `${component}.${port}`);

export const wireKey = (from: WireEnd, to: WireEnd) => withoutIndexes(`${endName(from)} ${endName(to)}`);

function wiresOf({ events, level }: Frame) {
  const wires = new Map<string, Token>();
  for (const { serial, value = "", hops = [], ignoredAt = [] } of events) {
    for (const hop of hops) {
      if (!hop.every(port => port.startsWith(`${level}.`))) continue;
      const key = withoutIndexes(hop.map(port => port.slice(level.length + 1)).join(" "));
      const count = (wires.get(key)?.count ?? 0) + 1;
      wires.set(key, { serial, value, count, isIgnored: ignoredAt.includes(hop[1]) });
    }
  }
  return wires;
}

export function sceneOf(frame: Frame): Scene {
  const [level, ...others] = frame.models;
  const boxes = new Map<string, ModelState[]>();
  for (const model of others.filter(({ path, name }) => path === `${frame.level}.${name}`)) {
    const box = withoutIndexes(model.name);
    if (!boxes.get(box)?.push(model)) boxes.set(box, [model]);
  }

  const current = frame.protocol?.messages.at(-1);
  const active = current ? [current.model] : frame.events.flatMap(event => event.model ?? []);
  return {
    level,
    boxes,
    wires: wiresOf(frame),
    active: new Set(active),
    breakpoints: new Set(frame.breakpoints.map(({ at }) => at)),
  };
}
