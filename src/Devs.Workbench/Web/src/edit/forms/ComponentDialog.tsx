import { useState } from "react";
import type { Model, PaletteEntry } from "../../api/design";
import { Field } from "../../shell/controls";
import { Dialog } from "../../shell/Dialog";
import type { Point } from "../canvas/geometry";
import { selectCreated } from "../state/actions";
import { apply } from "../state/session";
import { TextInput } from "./inputs";
import { given, suggestionsFor, useTypes } from "./values";

/** Asks for what a component's constructor cannot do without. Whatever is left empty gets a default. */
export function ComponentDialog({ model, entry, at }: { model: Model; entry: PaletteEntry; at?: Point }) {
  const [name, setName] = useState("");
  const [typeArguments, setTypeArguments] = useState<Record<string, string>>({});
  const [values, setValues] = useState<Record<string, string>>({});
  const types = useTypes();
  const ports = [...model.ports, ...model.components.flatMap(component => component.ports)];
  const likelyType = ports.find(({ type }) => type !== "NoValue")?.type ?? "int";
  const add = () =>
    apply(
      [
        {
          op: "addComponent",
          model: model.id,
          type: entry.id,
          name: given(name),
          typeArguments: entry.typeParameters.map(parameter => given(typeArguments[parameter]) ?? likelyType),
          arguments: Object.fromEntries(Object.entries(values).filter(([, value]) => given(value))),
        },
      ],
      selectCreated(model, at),
    );
  return (
    <Dialog title={`Add ${entry.name}`} intro={entry.summary} action="Add" onSubmit={add}>
      {entry.typeParameters.map(parameter => (
        <Field key={parameter} label={`Type ${parameter}`}>
          <TextInput
            value={typeArguments[parameter] ?? ""}
            onChange={type => setTypeArguments({ ...typeArguments, [parameter]: type })}
            suggestions={types}
            placeholder={likelyType}
          />
        </Field>
      ))}
      {entry.parameters
        .filter(parameter => parameter.default === undefined)
        .map(parameter => (
          <Field key={parameter.name} label={parameter.name} hint={parameter.summary}>
            <TextInput
              value={values[parameter.name] ?? ""}
              onChange={value => setValues({ ...values, [parameter.name]: value })}
              suggestions={suggestionsFor(model, parameter.type)}
              placeholder={parameter.type}
            />
          </Field>
        ))}
      <Field label="Name" hint="What you leave empty gets a simple value, which you can change later.">
        <TextInput value={name} onChange={setName} placeholder="After its type" />
      </Field>
    </Dialog>
  );
}
