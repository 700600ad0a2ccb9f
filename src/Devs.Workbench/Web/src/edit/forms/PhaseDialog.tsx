import { useState } from "react";
import type { Model } from "../../api/design";
import { Field } from "../../shell/controls";
import { Dialog } from "../../shell/Dialog";
import type { Point } from "../canvas/geometry";
import { selectCreated } from "../state/actions";
import { freeName } from "../state/elements";
import { apply } from "../state/session";
import { TextInput } from "./inputs";
import { LifetimeInput } from "./LifetimeInput";

export function PhaseDialog({ model, at }: { model: Model; at?: Point }) {
  const [name, setName] = useState(freeName(model, model.phases.length === 0 ? "Idle" : "Busy"));
  const [lifetime, setLifetime] = useState("infinity");
  const add = () => apply([{ op: "addPhase", model: model.id, name: name.trim(), lifetime }], selectCreated(model, at));
  return (
    <Dialog title="New phase" action="Add" onSubmit={add}>
      <Field label="Name">
        <TextInput value={name} onChange={setName} required />
      </Field>
      <LifetimeInput model={model} initial={lifetime} onChange={setLifetime} />
    </Dialog>
  );
}
