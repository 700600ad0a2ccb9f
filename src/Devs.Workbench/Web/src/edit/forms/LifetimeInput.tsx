// How long a phase lasts, chosen from a list so that the usual cases need no C#.
import { useState } from "react";
import type { Model } from "../../api/design";
import { Field } from "../../shell/controls";
import { Choice, TextInput } from "./inputs";
import { numericVariables } from "./values";

interface Form {
  text: string;
  /** The labels of the values that it asks for. */
  asks: string[];
  write: (values: string[]) => string;
}

function random(name: string, asks: string[]): Form {
  return { text: `A random time: ${name.toLowerCase()}`, asks, write: values => `Rng.${name}(${values.join(", ")})` };
}

const forms = {
  infinity: { text: "For ever (passive)", asks: [], write: () => "infinity" },
  time: { text: "A time", asks: ["Time"], write: ([time]) => time ?? "" },
  exponential: random("Exponential", ["Mean"]),
  uniform: random("Uniform", ["Least", "Most"]),
  entry: { text: "What each arc into it says", asks: [], write: () => "entry" },
} satisfies Record<string, Form>;

type Kind = keyof typeof forms;

interface Props {
  model: Model;
  label?: string;
  /** The lifetime that it starts with. An empty one is a time that is yet to be given. */
  initial: string;
  onChange: (lifetime: string) => void;
}

export function LifetimeInput({ model, label = "Lasts", initial, onChange }: Props) {
  const [kind, setKind] = useState<Kind>(initial === "infinity" || initial === "entry" ? initial : "time");
  const [values, setValues] = useState(kind === "time" ? [initial] : []);

  function change(newKind: Kind, newValues: string[]) {
    const form: Form = forms[newKind];
    setKind(newKind);
    setValues(newValues);
    onChange(form.write(form.asks.map((_, index) => newValues[index]?.trim() ?? "")));
  }

  const asks: string[] = forms[kind].asks;
  return (
    <>
      <Field label={label}>
        <Choice
          label={label}
          value={kind}
          options={Object.entries(forms).map(([key, { text }]): [Kind, string] => [key as Kind, text])}
          onChange={chosen => change(chosen, values)}
        />
      </Field>
      {asks.length > 0 && (
        <div className="columns">
          {asks.map((ask, index) => (
            <Field key={ask} label={ask}>
              <TextInput
                value={values[index] ?? ""}
                onChange={text => change(kind, Object.assign([...values], { [index]: text }))}
                suggestions={numericVariables(model)}
                placeholder="A number or a variable"
                required
              />
            </Field>
          ))}
        </div>
      )}
    </>
  );
}
