// An arc as its form holds it. Simple statements become rows, so that they can be made without typing C#.
import type { Arc, ArcShape, Edit, Model, Output } from "../../api/design";
import { given } from "./values";

export interface Assignment {
  variable: string;
  operator: "=" | "+=" | "-=";
  value: string;
}

export interface ArcDraft {
  kind: Arc["kind"];
  from: string;
  to: string;
  keepsDeadline: boolean;
  port: string;
  /** The name that the code has for the message. */
  parameter: string;
  value: string;
  windowFrom: string;
  windowTo: string;
  guard: string;
  outputs: Output[];
  /** Rows, or C# if there is more to it than assignments. */
  action: Assignment[] | string;
  /** The statements as they were read, which are kept to the letter unless a row changes. */
  originalAction: string;
  duration: string;
  /** The lifetime that a passive phase gets with its first internal arc. */
  lifetime: string;
}

function rowsOf(action: string, model: Model): Assignment[] | undefined {
  const rows: Assignment[] = [];
  for (const line of action.split("\n").filter(text => text.trim())) {
    const statement = line.trim().replace(/^(\w+)([+-])\2;$/, "$1 $2= 1;");
    const [, variable, operator, value] = /^(\w+) ([+-]?=) ([^;]+);$/.exec(statement) ?? [];
    if (!variable || !value || !model.variables.some(({ name }) => name === variable)) return undefined;
    rows.push({ variable, operator: operator as Assignment["operator"], value });
  }
  return rows;
}

export function actionText(action: ArcDraft["action"]) {
  if (typeof action === "string") return action;
  return action.map(({ variable, operator, value }) => `${variable} ${operator} ${value.trim()};`).join("\n");
}

export function draftOf(model: Model, arc: Pick<Arc, "kind" | "from" | "to"> & Partial<Arc>): ArcDraft {
  const action = arc.action ?? "";
  return {
    kind: arc.kind,
    from: arc.from,
    to: arc.to,
    keepsDeadline: arc.keepsDeadline ?? false,
    port: arc.port ?? model.ports.find(({ direction }) => direction === "in")?.name ?? "",
    parameter: arc.parameter ?? "value",
    value: arc.value ?? "",
    windowFrom: arc.window?.from ?? "",
    windowTo: arc.window?.to ?? "",
    guard: arc.guard ?? "",
    outputs: arc.outputs ?? [],
    action: rowsOf(action, model) ?? action,
    originalAction: action,
    duration: arc.duration ?? "",
    lifetime: "",
  };
}

/** An internal arc leaves a phase when its time is up, so that phase cannot stay passive. */
export function needsLifetime(model: Model, { kind, from }: ArcDraft) {
  const isTimedOnEntry = model.arcs.some(arc => arc.to === from && arc.duration !== undefined);
  const isPassive = model.phases.find(({ name }) => name === from)?.lifetime === "infinity";
  const hasInternalArc = model.arcs.some(arc => arc.from === from && arc.kind === "internal");
  return kind === "internal" && isPassive && !isTimedOnEntry && !hasInternalArc;
}

function shapeOf(model: Model, draft: ArcDraft): ArcShape {
  const { kind, from, to, originalAction } = draft;
  const action = actionText(draft.action);
  const isActionUnchanged = action === actionText(rowsOf(originalAction, model) ?? originalAction);
  const keepsDeadline = kind === "external" && from === to && draft.keepsDeadline;
  const shared = {
    kind,
    from,
    to,
    guard: given(draft.guard),
    outputs: draft.outputs.map(({ port, value }) => ({ port, value: given(value) })),
    action: given(isActionUnchanged ? originalAction : action),
    duration: keepsDeadline ? undefined : given(draft.duration),
  };
  if (kind === "internal") return shared;
  const window = { from: given(draft.windowFrom), to: given(draft.windowTo) };
  const hasWindow = (window.from ?? window.to) !== undefined;
  return {
    ...shared,
    keepsDeadline,
    port: draft.port,
    value: given(draft.value),
    window: hasWindow ? window : undefined,
  };
}

/** The edits that add the arc, or that replace the arc `element` with it. */
export function arcEdits(model: Model, draft: ArcDraft, element?: string): Edit[] {
  const shape = { model: model.id, ...shapeOf(model, draft) };
  const edit: Edit = element ? { op: "setArc", element, ...shape } : { op: "addArc", ...shape };
  const phase = model.phases.find(({ name }) => name === draft.from);
  if (!phase || !needsLifetime(model, draft)) return [edit];
  return [{ op: "setPhase", model: model.id, element: phase.id, lifetime: draft.lifetime }, edit];
}
