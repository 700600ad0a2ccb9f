// The elements of a model as one list, with the words that the page has for them.
import type {
  Arc,
  Component,
  Coupling,
  Diagnostic,
  Endpoint,
  Method,
  Model,
  ModelKind,
  Phase,
  Port,
  Variable,
} from "../../api/design";

export type Labelled = { label: string } & (
  | { kind: "port"; element: Port }
  | { kind: "variable"; element: Variable }
  | { kind: "component"; element: Component }
  | { kind: "coupling"; element: Coupling }
  | { kind: "phase"; element: Phase }
  | { kind: "arc"; element: Arc }
  | { kind: "method"; element: Method }
);

export const kindNames: Record<ModelKind, string> = {
  atomic: "atomic model",
  coupled: "coupled model",
  process: "process model",
  other: "model",
};

export function elementsOf(model: Model): Labelled[] {
  return [
    ...model.ports.map(element => ({ kind: "port" as const, element, label: element.name })),
    ...model.variables.map(element => ({ kind: "variable" as const, element, label: element.name })),
    ...model.components.map(element => ({ kind: "component" as const, element, label: element.name })),
    ...model.couplings.map(element => ({ kind: "coupling" as const, element, label: couplingText(element) })),
    ...model.phases.map(element => ({ kind: "phase" as const, element, label: element.name })),
    ...model.arcs.map(element => ({ kind: "arc" as const, element, label: `${element.from} → ${element.to}` })),
    ...model.methods.map(element => ({ kind: "method" as const, element, label: element.name })),
  ];
}

/** The selected element, if there is exactly one. */
export function selectedElement(model: Model, selection: string[]) {
  return selection.length === 1 ? elementsOf(model).find(({ element }) => element.id === selection[0]) : undefined;
}

export function endpointText({ component, componentIndex, port, portIndex }: Endpoint) {
  const indexed = (name: string, index?: string) => (index === undefined ? name : `${name}[${index}]`);
  return (component ? `${indexed(component, componentIndex)}.` : "") + indexed(port, portIndex);
}

export function couplingText({ from, to }: Coupling) {
  return `${endpointText(from)} → ${endpointText(to)}`;
}

export function portText(port: Port) {
  return port.size === undefined ? port.name : `${port.name}[${port.count ?? port.size}]`;
}

export function lifetimeText(lifetime: string) {
  if (lifetime === "infinity") return "∞";
  return lifetime === "entry" ? "on entry" : lifetime;
}

/** The first of `stem`, `stem2`, `stem3` and so on that no member of the model has. */
export function freeName(model: Model, stem: string) {
  const taken = new Set([model.name, ...elementsOf(model).map(({ label }) => label)]);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = stem + number;
  return name;
}

export function problemsOf(diagnostics: Diagnostic[], model: Model, element?: string) {
  return diagnostics.filter(found => found.model === model.id && (!element || found.elements.includes(element)));
}

export function worst(diagnostics: Diagnostic[]) {
  return (["error", "warning", "info"] as const).find(level => diagnostics.some(({ severity }) => severity === level));
}
