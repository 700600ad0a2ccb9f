// The ports at which a coupling can start or end, and which of them fit each other.
import type { Coupling, Endpoint, Model, Port } from "../../api/design";
import { endpointText } from "../state/elements";

export type End = "from" | "to";

export interface Terminal {
  /** Such as "queue.In", or "In" for the model's own port. */
  key: string;
  component?: string;
  port: Port;
  /** Its component is made by code, so no attribute can name it. */
  computed: boolean;
}

export function keyOf({ component, port }: Endpoint) {
  return endpointText({ component, port });
}

export function endpointOf({ component, port }: Terminal): Endpoint {
  return { component, port: port.name };
}

export function kindOf(from: Terminal, to: Terminal): Coupling["kind"] {
  if (!from.component) return "EIC";
  return to.component ? "IC" : "EOC";
}

/** A coupling starts at an own input or a component's output, and ends at the other two. */
export function terminalsOf(model: Model, end: End): Terminal[] {
  const own = end === "from" ? "in" : "out";
  const terminal = (port: Port, component?: string, computed = false) => ({
    key: keyOf({ component, port: port.name }),
    component,
    port,
    computed,
  });
  return [
    ...model.ports.filter(port => port.direction === own).map(port => terminal(port)),
    ...model.components.flatMap(({ name, ports, computed }) =>
      ports.filter(port => port.direction !== own).map(port => terminal(port, name, computed)),
    ),
  ];
}

/**
 * The terminals that may be coupled to one that is at `end` of the coupling. A pair that is coupled already is left
 * out, unless it has arrays, or is the coupling `moved`. A translation lets any two types fit.
 */
export function partnersOf(
  model: Model,
  end: End,
  key: string,
  { moved, isTranslated }: { moved?: string; isTranslated?: boolean } = {},
): Terminal[] {
  const start = terminalsOf(model, end).find(terminal => terminal.key === key);
  if (!start || start.computed) return [];
  const otherEnd = end === "from" ? "to" : "from";
  const isIndexed = ({ componentIndex, portIndex }: Endpoint) => (componentIndex ?? portIndex) !== undefined;
  const taken = new Set(
    model.couplings
      .filter(({ id, from, to }) => id !== moved && !isIndexed(from) && !isIndexed(to))
      .filter(coupling => keyOf(coupling[end]) === key)
      .map(coupling => keyOf(coupling[otherEnd])),
  );
  // The members of an array are different models, so they may be coupled to each other.
  const isArray = model.components.some(({ name, isArray }) => isArray && name === start.component);
  return terminalsOf(model, otherEnd).filter(other => {
    const [source, target] = end === "from" ? [start, other] : [other, start];
    const isLoop = other.component === start.component && !isArray;
    const fits = isTranslated === true || source.port.fits?.includes(target.port.type);
    return fits && !other.computed && !isLoop && !taken.has(other.key);
  });
}

/** Gives an end at an array the first index that has no coupling yet. */
export function withFreeIndexes(model: Model, endpoint: Endpoint, end: End): Endpoint {
  const component = model.components.find(({ name }) => name === endpoint.component);
  const port = (component ?? model).ports.find(({ name }) => name === endpoint.port);
  const used = model.couplings.map(coupling => coupling[end]).filter(other => keyOf(other) === keyOf(endpoint));
  const free = (which: "componentIndex" | "portIndex", count = Infinity) => {
    let index = 0;
    while (used.some(other => other[which] === String(index))) index++;
    return String(index < count ? index : 0);
  };
  return {
    ...endpoint,
    componentIndex: component?.isArray ? free("componentIndex", component.count) : undefined,
    portIndex: port?.size === undefined ? undefined : free("portIndex", port.count),
  };
}
