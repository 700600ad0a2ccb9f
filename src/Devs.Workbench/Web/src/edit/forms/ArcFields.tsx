// The form of an arc, for a new one and for the selected one.
import { Code, Plus, X } from "lucide-react";
import type { Model } from "../../api/design";
import { Button, Field, IconButton } from "../../shell/controls";
import { actionText, needsLifetime, type ArcDraft, type Assignment } from "./arcDraft";
import { Check, Choice, TextInput } from "./inputs";
import { LifetimeInput } from "./LifetimeInput";
import { numericVariables } from "./values";

interface Props {
  model: Model;
  draft: ArcDraft;
  change: (changes: Partial<ArcDraft>) => void;
}

const operators: [Assignment["operator"], string][] = [
  ["=", "becomes"],
  ["+=", "rises by"],
  ["-=", "falls by"],
];

export function ArcFields(props: Props) {
  const { model, draft, change } = props;
  const phases = model.phases.map(({ name }) => name);
  const isExternal = draft.kind === "external";
  const isStaying = isExternal && draft.from === draft.to;
  const needsDuration = model.phases.find(({ name }) => name === draft.to)?.lifetime === "entry";
  const duration = !(isStaying && draft.keepsDeadline) && (
    <Field label={`Stays in ${draft.to} for`}>
      <TextInput
        value={draft.duration}
        onChange={text => change({ duration: text })}
        suggestions={numericVariables(model)}
        placeholder={needsDuration ? "A number or a variable" : "The phase’s own lifetime"}
        required={needsDuration}
      />
    </Field>
  );
  return (
    <>
      <div className="columns">
        <Field label="From">
          <Choice label="From" value={draft.from} options={phases} onChange={from => change({ from })} />
        </Field>
        <Field label="To">
          <Choice label="To" value={draft.to} options={phases} onChange={to => change({ to })} />
        </Field>
      </div>
      {needsLifetime(model, draft) && (
        <LifetimeInput
          model={model}
          label={`${draft.from} lasts`}
          initial={draft.lifetime}
          onChange={lifetime => change({ lifetime })}
        />
      )}
      {isExternal && <Trigger {...props} />}
      {isStaying && (
        <Check
          label="Keep the deadline, instead of starting the phase again"
          checked={draft.keepsDeadline}
          onChange={keepsDeadline => change({ keepsDeadline })}
        />
      )}
      {needsDuration && duration}
      <Outputs {...props} />
      <Action {...props} />
      <details open={draft.guard !== "" || (!needsDuration && draft.duration !== "") || undefined}>
        <summary>Condition and duration</summary>
        <div className="stack">
          <Field label="Only if">
            <TextInput value={draft.guard} onChange={guard => change({ guard })} placeholder="count < 10" isCode />
          </Field>
          {!needsDuration && duration}
        </div>
      </details>
    </>
  );
}

function Trigger({ model, draft, change }: Props) {
  const inputs = model.ports.filter(({ direction }) => direction === "in");
  const hasValue = inputs.find(({ name }) => name === draft.port)?.type !== "NoValue";
  const times = numericVariables(model);
  return (
    <>
      <div className="columns">
        <Field label="On input" hint={inputs.length === 0 ? "Add an input port first." : undefined}>
          <Choice
            label="On input"
            value={draft.port}
            options={inputs.map(({ name }) => name)}
            onChange={port => change({ port, value: "" })}
            placeholder="None"
          />
        </Field>
        <Field label="With the value">
          <TextInput
            value={draft.value}
            onChange={value => change({ value })}
            placeholder="Any"
            disabled={!hasValue}
            isCode
          />
        </Field>
      </div>
      <div className="columns">
        <Field label="Elapsed at least">
          <TextInput
            value={draft.windowFrom}
            onChange={windowFrom => change({ windowFrom })}
            suggestions={times}
            placeholder="0"
          />
        </Field>
        <Field label="and less than">
          <TextInput
            value={draft.windowTo}
            onChange={windowTo => change({ windowTo })}
            suggestions={times}
            placeholder="No limit"
          />
        </Field>
      </div>
    </>
  );
}

/** What an arc can name that has this type: the message first, and then the variables. */
function valuesOfType({ model, draft }: Props, type: string | undefined) {
  const isMessage = draft.kind === "external" && model.ports.find(({ name }) => name === draft.port)?.type === type;
  return [
    ...(isMessage ? [draft.parameter] : []),
    ...model.variables.filter(variable => variable.type === type).map(({ name }) => name),
    ...(type === "double" ? ["Now", "Elapsed"] : []),
    ...(type === "bool" ? ["true", "false"] : []),
  ];
}

function replaced<T>(rows: T[], index: number, changes: Partial<T>) {
  return rows.map((row, at) => (at === index ? { ...row, ...changes } : row));
}

function Outputs(props: Props) {
  const { model, draft, change } = props;
  const { outputs } = draft;
  const ports = model.ports.filter(({ direction }) => direction === "out");
  const typeOf = (port: string) => ports.find(({ name }) => name === port)?.type;
  const outputOn = (port: string) => ({ port, value: valuesOfType(props, typeOf(port))[0] });
  const next = ports.find(({ name }) => !outputs.some(({ port }) => port === name)) ?? ports[0];
  return (
    <fieldset className="rows">
      <legend>Sends</legend>
      {outputs.map(({ port, value }, index) => (
        <div key={index} className="row">
          <Choice
            label="Output port"
            value={port}
            options={ports.map(({ name }) => name)}
            onChange={chosen => change({ outputs: replaced(outputs, index, outputOn(chosen)) })}
          />
          {typeOf(port) !== "NoValue" && (
            <TextInput
              aria-label="Value to send"
              value={value ?? ""}
              onChange={text => change({ outputs: replaced(outputs, index, { value: text }) })}
              suggestions={valuesOfType(props, typeOf(port))}
              placeholder={typeOf(port)}
              required
            />
          )}
          <IconButton
            label="Remove this output"
            icon={X}
            onClick={() => change({ outputs: outputs.filter((_, at) => at !== index) })}
          />
        </div>
      ))}
      {next ? (
        <Button className="quiet" icon={Plus} onClick={() => change({ outputs: [...outputs, outputOn(next.name)] })}>
          Send a message
        </Button>
      ) : (
        <small className="muted">Nothing: the model has no output port.</small>
      )}
    </fieldset>
  );
}

function Action(props: Props) {
  const { model, draft, change } = props;
  const { action } = draft;
  if (typeof action === "string")
    return (
      <Field label="Does">
        <textarea
          className="input mono"
          rows={Math.min(8, action.split("\n").length + 1)}
          spellCheck={false}
          value={action}
          onChange={event => change({ action: event.target.value })}
        />
      </Field>
    );

  const variables = model.variables.filter(({ role }) => role !== "parameter");
  const typeOf = (variable: string) => variables.find(({ name }) => name === variable)?.type;
  const first = variables[0]?.name;
  const update = (index: number, changes: Partial<Assignment>) => change({ action: replaced(action, index, changes) });
  return (
    <fieldset className="rows">
      <legend>Changes</legend>
      {action.map(({ variable, operator, value }, index) => (
        <div key={index} className="row">
          <Choice
            label="Variable"
            value={variable}
            options={variables.map(({ name }) => name)}
            onChange={chosen => update(index, { variable: chosen })}
          />
          <Choice
            label="How it changes"
            value={operator}
            options={operators}
            onChange={chosen => update(index, { operator: chosen })}
          />
          <TextInput
            aria-label="Amount or new value"
            value={value}
            onChange={text => update(index, { value: text })}
            suggestions={valuesOfType(props, typeOf(variable)).filter(name => name !== variable)}
            required
          />
          <IconButton
            label="Remove this change"
            icon={X}
            onClick={() => change({ action: action.filter((_, at) => at !== index) })}
          />
        </div>
      ))}
      <div className="row">
        <Button
          className="quiet"
          icon={Plus}
          disabled={!first}
          title={first ? undefined : "Add a state variable first"}
          onClick={() => first && change({ action: [...action, { variable: first, operator: "=", value: "" }] })}
        >
          Change a variable
        </Button>
        <Button className="quiet" icon={Code} onClick={() => change({ action: actionText(action) })}>
          Write C#
        </Button>
      </div>
    </fieldset>
  );
}
