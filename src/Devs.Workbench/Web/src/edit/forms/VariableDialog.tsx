import { useState } from "react";
import type { Model } from "../../api/design";
import { Field } from "../../shell/controls";
import { Dialog } from "../../shell/Dialog";
import { apply } from "../state/session";
import { Cards, TextInput } from "./inputs";
import { given, useTypes } from "./values";

export function VariableDialog({ model }: { model: Model }) {
  const [name, setName] = useState("");
  const [role, setRole] = useState<"field" | "parameter">(model.kind === "coupled" ? "parameter" : "field");
  const [type, setType] = useState("");
  const [value, setValue] = useState("");
  const types = useTypes().filter(offered => offered !== "NoValue");
  const likelyType = role === "field" ? "int" : "double";
  const add = () =>
    apply([
      {
        op: "addVariable",
        model: model.id,
        name: name.trim(),
        role,
        type: given(type) ?? likelyType,
        value: given(value),
      },
    ]);
  return (
    <Dialog title="New variable" action="Add" onSubmit={add}>
      <Field label="Name">
        <TextInput value={name} onChange={setName} placeholder={role === "field" ? "count" : "serviceTime"} required />
      </Field>
      <Cards
        label="Role"
        value={role}
        onChange={setRole}
        options={[
          ["field", "State", "Changes as the model runs"],
          ["parameter", "Parameter", "Set where the model is used"],
        ]}
      />
      <div className="columns">
        <Field label="Type">
          <TextInput value={type} onChange={setType} suggestions={types} placeholder={likelyType} />
        </Field>
        <Field label={role === "field" ? "Starts as" : "Default"}>
          <TextInput value={value} onChange={setValue} isCode />
        </Field>
      </div>
    </Dialog>
  );
}
