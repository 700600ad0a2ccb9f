import { useState } from "react";
import type { Arc, Model } from "../../api/design";
import { Dialog } from "../../shell/Dialog";
import { selectCreated } from "../state/actions";
import { apply } from "../state/session";
import { useEdit } from "../state/store";
import { arcEdits, draftOf, type ArcDraft } from "./arcDraft";
import { ArcFields } from "./ArcFields";
import { Cards } from "./inputs";

/** A phase that gets a lifetime also gets an arc that only ends it, until the user draws the real one. */
function isBare({ outputs, action, guard }: Arc) {
  return outputs.length === 0 && !action && !guard;
}

/** Guesses what is meant: a phase with a lifetime first needs the arc that ends it, and any other waits for input. */
function firstDraft(model: Model, fromName?: string, toName?: string) {
  const { selection } = useEdit.getState();
  const chosen = model.phases.find(({ name, id }) => (fromName ? name === fromName : selection.includes(id)));
  const from = chosen ?? model.phases[0];
  const hasEnd = model.arcs.some(arc => arc.from === from.name && arc.kind === "internal" && !isBare(arc));
  const hasInput = model.ports.some(({ direction }) => direction === "in");
  const kind = hasInput && (from.lifetime === "infinity" || hasEnd) ? "external" : "internal";
  const draft = draftOf(model, { kind, from: from.name, to: toName ?? from.name });
  return { ...draft, outputs: sharedOutputs(model, draft) };
}

/** The internal arcs of a phase share its outputs, which a new one must not take away. */
function sharedOutputs(model: Model, { kind, from }: ArcDraft) {
  return model.arcs.find(arc => kind === "internal" && arc.kind === kind && arc.from === from)?.outputs ?? [];
}

export function ArcDialog({ model, from, to }: { model: Model; from?: string; to?: string }) {
  const [draft, setDraft] = useState(() => firstDraft(model, from, to));
  const replaced =
    draft.kind === "internal" &&
    !draft.guard.trim() &&
    model.arcs.find(arc => arc.kind === "internal" && arc.from === draft.from && !arc.guard);

  function change(changes: Partial<ArcDraft>) {
    const next = { ...draft, ...changes };
    const shared = sharedOutputs(model, next);
    const isOtherEvent = next.kind !== draft.kind || next.from !== draft.from;
    const hadShared = sharedOutputs(model, draft).length > 0;
    setDraft(isOtherEvent && (hadShared || shared.length > 0) ? { ...next, outputs: shared } : next);
  }

  return (
    <Dialog title="New arc" action="Add" onSubmit={() => apply(arcEdits(model, draft), selectCreated())}>
      <Cards
        label="Kind"
        value={draft.kind}
        onChange={kind => change({ kind })}
        options={[
          ["internal", "Internal", "When its time is up"],
          ["external", "External", "When a message arrives"],
        ]}
      />
      <ArcFields model={model} draft={draft} change={change} />
      {replaced && replaced.to !== draft.to && (
        <p className="muted">
          This replaces the arc from {replaced.from} to {replaced.to}. To keep both, give this one a condition.
        </p>
      )}
    </Dialog>
  );
}
