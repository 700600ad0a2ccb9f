// The drawer under the picture, with the code and the project's problems.
import { ChevronDown, CircleCheck, Code, TriangleAlert } from "lucide-react";
import { useState, type KeyboardEvent, type PointerEvent } from "react";
import { CodePane } from "../edit/code/CodePane";
import { unsavedOf, useDrafts } from "../edit/code/drafts";
import { ProblemList } from "../edit/inspector/ProblemList";
import { worst } from "../edit/state/elements";
import { useEdit } from "../edit/state/store";
import { IconButton, Tabs } from "./controls";

export function Dock() {
  const { design, dock } = useEdit();
  const [height, setHeight] = useState(280);
  const unsaved = useDrafts(drafts => unsavedOf(drafts).join(", "));
  if (design?.status !== "ready") return null;

  const problems = design.diagnostics;
  const resize = (to: number) => setHeight(Math.max(120, Math.min(to, innerHeight - 220)));
  const drag = (event: PointerEvent) =>
    event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY - 36);
  const nudge = (event: KeyboardEvent) => resize(height + ({ ArrowUp: 30, ArrowDown: -30 }[event.key] ?? 0));
  const count = problems.length > 0 && (
    <b key="count" className={`count ${worst(problems)}`}>
      {problems.length}
    </b>
  );
  return (
    <section className="dock" aria-label="Code and problems" data-checking={design.checking}>
      {dock && (
        <div
          className="dock-grip"
          role="separator"
          aria-label="Height of the drawer"
          aria-valuenow={height}
          aria-valuemax={innerHeight}
          tabIndex={0}
          onPointerDown={event => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={nudge}
        />
      )}
      <div className="dock-bar">
        <Tabs
          label="Drawer"
          className="underlined"
          options={[
            ["code", [<Code key="icon" size={14} />, "Code"]],
            ["problems", [<TriangleAlert key="icon" size={14} />, "Problems", count]],
          ]}
          value={dock}
          onChange={chosen => useEdit.setState({ dock: chosen })}
        />
        <span className="muted">{unsaved ? `Not saved: ${unsaved}` : design.checking && "Checking…"}</span>
        {dock && (
          <IconButton
            label="Close the drawer"
            icon={ChevronDown}
            onClick={() => useEdit.setState({ dock: undefined })}
          />
        )}
      </div>
      {dock && (
        <div className="dock-body" style={{ height }}>
          {dock === "code" && <CodePane />}
          {dock === "problems" && problems.length > 0 && <ProblemList problems={problems} showsPlaces />}
          {dock === "problems" && problems.length === 0 && (
            <p className="dock-note">
              <CircleCheck size={16} /> The compiler and the analyzers find no problems.
            </p>
          )}
        </div>
      )}
    </section>
  );
}
