// The column beside the canvas: the state of what is selected, and the ways to change the run.
import { X } from "lucide-react";
import type { Frame } from "../../api/run";
import { useView } from "../../api/view";
import { Button, Field, IconButton } from "../../shell/controls";
import { viewsOf } from "../report/views";
import { order } from "../session";
import { isAlive, useFrame, useRun } from "../store";
import { toggleBreakpoints } from "../transport";
import { CommandForm } from "./CommandForm";
import { Section } from "./Section";
import { SettingsForm } from "./SettingsForm";
import { State } from "./State";

export function RunPanel() {
  const frame = useFrame();
  const root = useView(view => view.root);
  const takesCommands = useRun(isAlive);
  const couldNotStart = useRun(({ run, failure }) => !run?.frame && (!!failure || run?.status === "dead"));
  return (
    <div className="run-panel">
      {!frame && !couldNotStart && <p className="muted">Building the project. The first time takes longest.</p>}
      {frame && (
        <fieldset disabled={!takesCommands}>
          {frame.warnings.map(warning => (
            <p key={warning} className="banner warning">
              {warning}
            </p>
          ))}
          <State frame={frame} />
          <LastStep frame={frame} />
          <Inject frame={frame} />
          <Breakpoints frame={frame} />
          <Changes frame={frame} />
        </fieldset>
      )}
      <Section title="Settings" isOpen={couldNotStart}>
        {root && <SettingsForm key={root} root={root} />}
      </Section>
      {frame?.notes.map(note => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
    </div>
  );
}

function LastStep({ frame }: { frame: Frame }) {
  const isSampled = useRun(state => state.run?.status === "running");
  if (frame.protocol) {
    const { messages, shown, total } = frame.protocol;
    return (
      <Section title={`Message ${shown} of ${total}`}>
        <ol className="run-log">
          {messages.toReversed().map((message, index) => (
            <li key={shown - index} aria-current={index === 0}>
              {message.text}
            </li>
          ))}
        </ol>
      </Section>
    );
  }
  return (
    <Section title={isSampled ? "A sample of events" : "Latest events"}>
      <ol className="run-log" tabIndex={0}>
        {frame.events.length === 0 && <li className="muted">Step forward to see a round here.</li>}
        {frame.events.slice(isSampled ? -12 : 0).map((event, index) => (
          <li key={index}>{event.text}</li>
        ))}
      </ol>
    </Section>
  );
}

function Inject({ frame }: { frame: Frame }) {
  function inject(textOf: (name: string) => string) {
    const time = textOf("time") ? viewsOf(frame).parseTime(textOf("time")) : undefined;
    if (textOf("time") && time === undefined) throw new Error(`“${textOf("time")}” is not a time such as 12.5.`);
    return order({ do: "inject", port: textOf("port"), value: textOf("value"), time });
  }

  if (frame.inputs.length === 0) return null;
  return (
    <Section title="Inject a message">
      <CommandForm onSubmit={inject}>
        <div className="run-inject">
          <Field label="Port">
            <select className="input" name="port">
              {frame.inputs.map(({ name, type }) => (
                <option key={name} value={name}>
                  {name}: {type}
                </option>
              ))}
            </select>
          </Field>
          <Field label="Value">
            <input className="input mono" name="value" />
          </Field>
          <Field label="At">
            <input className="input mono" name="time" placeholder="now" />
          </Field>
          <Button type="submit">Inject</Button>
        </div>
      </CommandForm>
    </Section>
  );
}

function Breakpoints({ frame }: { frame: Frame }) {
  async function add(textOf: (name: string) => string, form: HTMLFormElement) {
    await order({ do: "break", at: [...frame.breakpoints.map(({ at }) => at), textOf("at")] });
    form.reset();
  }

  return (
    <Section title="Breakpoints">
      {frame.breakpoints.length === 0 && <p className="muted">Click the dot of a box, a wire or a phase.</p>}
      {frame.breakpoints.length > 0 && (
        <ul className="run-breakpoints">
          {frame.breakpoints.map(({ at, description }, index) => (
            <li key={index} aria-current={frame.hit?.index === index}>
              <span>{description}</span>
              <IconButton icon={X} label={`Remove ${at}`} onClick={() => toggleBreakpoints([at])} />
            </li>
          ))}
        </ul>
      )}
      <CommandForm onSubmit={add}>
        <div className="row">
          <input
            className="input mono"
            name="at"
            aria-label="New breakpoint"
            placeholder="till if count > 3"
            required
          />
          <Button type="submit">Add</Button>
        </div>
      </CommandForm>
    </Section>
  );
}

function Changes({ frame }: { frame: Frame }) {
  if (frame.changes.length === 0) return null;
  return (
    <Section title="Your changes">
      <ol className="run-log">
        {frame.changes.map(({ time, text, isAhead }, index) => (
          <li key={index} className={isAhead ? "muted" : ""}>
            {viewsOf(frame).timeText(time)}: {text} {isAhead && "(still ahead)"}
          </li>
        ))}
      </ol>
    </Section>
  );
}
