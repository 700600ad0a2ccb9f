// The strip below the canvas: what the run is doing, and the controls that move it.
import { Pause, Play, RefreshCw, RotateCcw, StepBack, StepForward } from "lucide-react";
import { useEffect, useState } from "react";
import type { Frame, RunStatus } from "../api/run";
import { notify, useEdit } from "../edit/state/store";
import { Button, IconButton, Tabs } from "../shell/controls";
import { viewsOf } from "./report/views";
import { followRun, startRun } from "./session";
import { isAlive, isMoving, paces, useRun } from "./store";
import { goTo, playOrPause, restart, seek, setPace, step } from "./transport";

const statusNames: Record<RunStatus, string> = {
  building: "Building…",
  paused: "Paused",
  running: "Running",
  finished: "Finished",
  failed: "Failed",
  stuck: "Not answering",
  dead: "Stopped",
};

const keys: Record<string, () => void> = { " ": playOrPause, ",": () => step("back"), ".": () => step("step") };

function followKeys() {
  function handle(event: KeyboardEvent) {
    const target = event.target as Element;
    const isTyping = target.closest("input:not([type=range]), textarea, select, dialog");
    const isPressing = event.key === " " && target.closest("button, summary");
    if (isTyping || isPressing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!keys[event.key] || !isAlive(useRun.getState())) return;
    event.preventDefault();
    keys[event.key]();
  }

  document.addEventListener("keydown", handle);
  return () => document.removeEventListener("keydown", handle);
}

export function RunBar() {
  useEffect(() => followRun(), []);
  useEffect(() => followKeys(), []);
  const state = useRun();
  const { run, by, pace, failure } = state;
  const frame = run?.frame;
  const moves = isMoving(state);
  const status = failure ? "dead" : moves && isAlive(state) ? "running" : (run?.status ?? "building");
  const isAtEnd = status === "finished" || status === "failed";

  return (
    <section className="run-bar" aria-label="Run controls">
      <Trouble />
      <fieldset disabled={!isAlive(state)}>
        <IconButton icon={RotateCcw} label="Restart" onClick={restart} />
        <IconButton
          icon={StepBack}
          label="Step back"
          title="Step back (,)"
          disabled={!frame?.canGoBack}
          onClick={() => step("back")}
        />
        <button
          type="button"
          className="run-play"
          aria-label={moves ? "Pause" : "Play"}
          title="Play or pause (Space)"
          disabled={isAtEnd}
          onClick={playOrPause}
        >
          {moves ? <Pause size={16} /> : <Play size={16} />}
        </button>
        <IconButton
          icon={StepForward}
          label="Step forward"
          title="Step forward (.)"
          disabled={isAtEnd}
          onClick={() => step("step")}
        />
        <Tabs
          label="Step by"
          options={[
            ["round", "Round"],
            ["message", "Message"],
          ]}
          value={by}
          onChange={chosen => useRun.setState({ by: chosen })}
        />
        <Slider frame={frame} />
        <Clock frame={frame} />
        <select
          className="input"
          aria-label="Speed"
          value={paces.indexOf(pace)}
          onChange={event => setPace(paces[Number(event.target.value)])}
        >
          {paces.map(({ name }, index) => (
            <option key={name} value={index}>
              {name}
            </option>
          ))}
        </select>
        <output className={`run-status ${status}`} aria-label="Status">
          {statusNames[status]}
        </output>
      </fieldset>
    </section>
  );
}

/** What needs the user's attention: a fault, a breakpoint, or code that is newer than the run. */
function Trouble() {
  const { run, failure, revision } = useRun();
  const isOld = useEdit(state => !!run && state.design?.revision !== revision);
  const error = failure ?? run?.error;
  const rebuild = (
    <Button icon={RefreshCw} onClick={() => void startRun()}>
      {run?.status === "stuck" ? "End it and start again" : "Build and start again"}
    </Button>
  );
  return (
    <>
      {error && (
        <div className="banner error" role="alert">
          <pre tabIndex={0}>{error}</pre>
          {rebuild}
        </div>
      )}
      {!error && isOld && (
        <div className="banner warning" role="status">
          The code has changed since this run was built. {rebuild}
        </div>
      )}
      {run?.status === "finished" && run.frame?.transitions === 0 && (
        <div className="banner info" role="status">
          Nothing is scheduled, so the model waits for input. Inject a message, or name an events file under Settings.
        </div>
      )}
      {run?.frame?.hit && (
        <div className="banner warning" role="status">
          {run.frame.hit.text}
        </div>
      )}
    </>
  );
}

function Slider({ frame }: { frame?: Frame }) {
  // The thumb follows the pointer, however long the run takes to get there.
  const [dragged, setDragged] = useState<number>();
  const end = frame?.furthest ?? 0;
  return (
    <input
      type="range"
      aria-label="Go to a time"
      aria-valuetext={frame?.timeText}
      min={0}
      max={1000}
      disabled={end === 0}
      value={dragged ?? (frame && end > 0 ? (1000 * frame.time) / end : 0)}
      onChange={event => {
        const place = event.target.valueAsNumber;
        setDragged(place);
        const time = place === 1000 ? end : Number(((end * place) / 1000).toPrecision(5));
        void seek(time).then(() => setDragged(undefined));
      }}
    />
  );
}

function Clock({ frame }: { frame?: Frame }) {
  const [draft, setDraft] = useState<string>();

  function go() {
    if (!frame || draft === undefined) return;
    // The clock shows a weekday before a date.
    const time = viewsOf(frame).parseTime(draft.replace(/^\s*[a-z]{3}\s/i, ""));
    if (time === undefined) {
      const date = frame.calendar?.start === undefined ? "" : ", or a date such as 2030-01-07 09:15";
      return notify(`“${draft}” is not a time. Type a number such as 12.5${date}.`, true);
    }
    setDraft(undefined);
    goTo(time);
  }

  return (
    <label className={`run-clock ${frame?.calendar?.start === undefined ? "" : "dated"}`}>
      Time
      <input
        className="input"
        title="Type a time and press Enter, to run on or go back to it"
        autoComplete="off"
        value={draft ?? frame?.timeText ?? ""}
        onChange={event => setDraft(event.target.value)}
        onFocus={event => event.target.select()}
        onBlur={() => setDraft(undefined)}
        onKeyDown={event => {
          if (event.key === "Enter") go();
          if (event.key === "Escape") setDraft(undefined);
        }}
      />
    </label>
  );
}
