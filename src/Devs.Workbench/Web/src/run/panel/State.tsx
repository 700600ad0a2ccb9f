// The state of the selected model, or else of the open one. While the run rests, it can be changed.
import type { Field, Frame, ModelState } from "../../api/run";
import { CommitInput } from "../../shell/controls";
import { viewsOf } from "../report/views";
import { withoutIndexes } from "../scene";
import { attempt } from "../session";
import { isMoving, useRun } from "../store";

/** The most items of a queue that are drawn. */
const MOST_ITEMS = 40;

const change = async (model: ModelState, field: string, value: string) =>
  (await attempt({ do: "set", model: model.path, field, value })) !== undefined;

export function State({ frame }: { frame: Frame }) {
  const canChange = useRun(state => !isMoving(state) && state.run?.status !== "failed");
  const model = frame.models.find(({ path }) => path === frame.selected) ?? frame.models[0];
  const alike = useRun(state => (frame.selected ? state.scene.boxes.get(withoutIndexes(model.name)) : undefined));
  const views = viewsOf(frame);
  return (
    <section className="run-state stack" aria-label="State">
      <h2>
        {model.name} <small className="muted">{model.className}</small>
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
        {model.fields.map(field => (
          <FieldRow key={field.name} model={model} field={field} canChange={canChange} />
        ))}
      </dl>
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
  return (
    <>
      <dt title={field.type}>
        {field.name} {field.isParameter && <small>parameter</small>}
      </dt>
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
        {Array.isArray(field.value) && <Items items={field.value} count={field.count ?? field.value.length} />}
        {!field.canSet && !Array.isArray(field.value) && <span className="mono">{field.text}</span>}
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

function itemText(item: unknown): string {
  if (typeof item === "number" && !Number.isInteger(item)) return String(Number(item.toPrecision(6)));
  return typeof item === "object" && item !== null ? Object.values(item).map(itemText).join(" ") : String(item);
}

/** A queue or another collection, front first. */
function Items({ items, count }: { items: unknown[]; count: number }) {
  const shown = items.slice(0, MOST_ITEMS);
  return (
    <div className="run-items">
      {count === 0 && <span className="muted">empty</span>}
      {shown.map((item, index) => (
        <code key={index} className="cut" title={JSON.stringify(item)}>
          {itemText(item)}
        </code>
      ))}
      {count > shown.length && <span className="muted">and {count - shown.length} more</span>}
    </div>
  );
}
