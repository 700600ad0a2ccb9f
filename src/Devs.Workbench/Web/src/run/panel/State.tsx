// The state of the selected model, or else of the open one. While the run rests, it can be changed.
import type { Field, Frame, ModelState } from "../../api/run";
import { CommitInput } from "../../shell/controls";
import { viewsOf } from "../report/views";
import { attempt } from "../session";
import { isMoving, useRun } from "../store";
import { Value } from "./Value";

const change = async (model: ModelState, field: string, value: string) =>
  (await attempt({ do: "set", model: model.path, field, value })) !== undefined;

export function State({ frame }: { frame: Frame }) {
  const canChange = useRun(state => !isMoving(state) && state.run?.status !== "failed");
  const model = frame.models.find(({ path }) => path === frame.selected) ?? frame.models[0];
  const alike = useRun(({ scene }) => [...scene.boxes.values()].find(box => box.includes(model)));
  const parameters = model.fields.filter(field => field.isParameter && field.text !== "null");
  const views = viewsOf(frame);
  return (
    <section className="run-state stack" aria-label="State">
      <h2>
        {model.name} {model.className !== model.name && <small className="muted">{model.className}</small>}
      </h2>
      {alike && alike.length > 1 && (
        <select
          className="input"
          aria-label="Member of the array"
          value={model.path}
          onChange={event => void attempt({ do: "watch", level: frame.level, selected: event.target.value })}
        >
          {alike.map(({ path, name }) => (
            <option key={path} value={path}>
              {name}
            </option>
          ))}
        </select>
      )}
      <dl key={model.path}>
        {model.isCoupled ? (
          <>
            <dt>Next round</dt>
            <dd>{frame.next === undefined ? "none" : views.timeText(frame.next)}</dd>
            <dt>Transitions</dt>
            <dd>{views.count(frame.transitions)} in the whole run</dd>
            <dt>Ignored messages</dt>
            <dd>{views.count(frame.ignored)} in the whole run</dd>
          </>
        ) : (
          <Schedule model={model} canChange={canChange} />
        )}
        {model.fields
          .filter(field => !field.isParameter)
          .map(field => (
            <FieldRow key={field.name} model={model} field={field} canChange={canChange} />
          ))}
      </dl>
      {parameters.length > 0 && (
        <p className="muted">
          Parameters: {parameters.map(field => `${field.name} ${parameterText(field)}`).join(", ")}
        </p>
      )}
      {model.isCoupled && <p className="muted">Select a component to see and change its state.</p>}
    </section>
  );
}

function Schedule({ model, canChange }: { model: ModelState; canChange: boolean }) {
  const hasPhases = (model.phases?.length ?? 0) > 1;
  const remaining = model.remaining === undefined ? "∞" : String(Number(model.remaining.toPrecision(9)));
  return (
    <>
      {hasPhases && (
        <>
          <dt>Phase</dt>
          <dd>
            <select
              className="input"
              aria-label="Phase"
              disabled={!canChange}
              value={model.phase}
              onChange={event => void change(model, "@phase", event.target.value)}
            >
              {model.phases?.map(phase => (
                <option key={phase}>{phase}</option>
              ))}
            </select>
          </dd>
        </>
      )}
      <dt>Time left</dt>
      <dd>
        <CommitInput
          label="Time left"
          value={remaining}
          isCode
          disabled={!canChange}
          onCommit={text => change(model, "@remaining", text === "∞" ? "Infinity" : text)}
        />
      </dd>
    </>
  );
}

function FieldRow({ model, field, canChange }: { model: ModelState; field: Field; canChange: boolean }) {
  const hasParts = typeof field.value === "object" && field.value !== null;
  return (
    <>
      <dt title={field.type}>{field.name}</dt>
      <dd data-field={field.name}>
        {field.canSet && (
          <CommitInput
            label={field.name}
            value={editableText(field)}
            isCode
            disabled={!canChange}
            onCommit={text => change(model, field.name, text)}
          />
        )}
        {hasParts && (!field.canSet || Array.isArray(field.value)) && <Value value={field.value} count={field.count} />}
        {!hasParts && !field.canSet && <code>{field.text}</code>}
      </dd>
    </>
  );
}

/** The text that would set the field to what it is. A value with members is set as JSON. */
function editableText({ value, text, count }: Field) {
  if (typeof value === "string") return value;
  const isWhole = !Array.isArray(value) || value.length === (count ?? value.length);
  return typeof value === "object" && value !== null && isWhole ? JSON.stringify(value) : text;
}

/** The stock models write "no limit" as the greatest whole number. */
function parameterText({ name, text }: Field) {
  const isGreatest = ["2147483647", "9223372036854775807"].includes(text);
  return ["Capacity", "Limit"].includes(name) && isGreatest ? "unlimited" : text;
}
