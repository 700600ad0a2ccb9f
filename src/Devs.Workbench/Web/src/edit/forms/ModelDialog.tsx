import { useState } from "react";
import { Field } from "../../shell/controls";
import { Dialog } from "../../shell/Dialog";
import { apply } from "../state/session";
import { openModel, useEdit } from "../state/store";
import { Cards, TextInput } from "./inputs";

export function ModelDialog(initial: { kind?: "atomic" | "coupled" }) {
  const [name, setName] = useState("");
  const [kind, setKind] = useState(initial.kind ?? "atomic");
  const create = () =>
    apply([{ op: "addModel", name: name.trim(), kind }], ({ created }) => {
      if (created) openModel(created);
      useEdit.setState({ picture: "diagram" });
    });
  return (
    <Dialog title="New model" action="Create" onSubmit={create}>
      <Field label="Name" hint={`It is written to ${name.trim() || "NAME"}.cs.`}>
        <TextInput value={name} onChange={setName} placeholder="Processor" required />
      </Field>
      <Cards
        label="Kind"
        value={kind}
        onChange={setKind}
        options={[
          ["atomic", "Atomic", "Behaviour: phases, and the arcs between them"],
          ["coupled", "Coupled", "Structure: components, and their couplings"],
        ]}
      />
    </Dialog>
  );
}
