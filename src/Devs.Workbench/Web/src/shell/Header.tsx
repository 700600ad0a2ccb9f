import { Keyboard, Moon, Pencil, Play, Redo2, Sun, Undo2 } from "lucide-react";
import { useView } from "../api/view";
import { undoOrRedo } from "../edit/state/actions";
import { kindNames } from "../edit/state/elements";
import { goUpTo, useEdit, type Picture } from "../edit/state/store";
import { IconButton, Tabs } from "./controls";
import { showKeys } from "./keys";

const pictures: [Picture, string][] = [
  ["diagram", "Diagram"],
  ["tables", "Tables"],
  ["tree", "Tree"],
  ["genus", "Genus"],
];

export function Header() {
  const { design, model, picture } = useEdit();
  const { mode, theme } = useView();
  const otherTheme = theme === "dark" ? "light" : "dark";
  return (
    <header className="top">
      <Trail />
      {mode === "edit" && (
        <>
          {model && (
            <Tabs
              label="View"
              options={pictures}
              value={picture}
              onChange={chosen => useEdit.setState({ picture: chosen })}
            />
          )}
          <div className="row tight">
            <IconButton
              label="Undo"
              title={design?.undo ? `Undo: ${design.undo}` : "Nothing to undo"}
              icon={Undo2}
              disabled={!design?.undo}
              onClick={() => void undoOrRedo("undo")}
            />
            <IconButton
              label="Redo"
              title={design?.redo ? `Redo: ${design.redo}` : "Nothing to redo"}
              icon={Redo2}
              disabled={!design?.redo}
              onClick={() => void undoOrRedo("redo")}
            />
          </div>
        </>
      )}
      {(model ?? mode === "run") && (
        <Tabs
          label="Mode"
          className="segmented strong"
          options={[
            ["edit", [<Pencil key="icon" size={13} />, "Edit"]],
            ["run", [<Play key="icon" size={13} />, "Run"]],
          ]}
          value={mode}
          onChange={chosen => useView.setState({ mode: chosen })}
        />
      )}
      <div className="row tight">
        <IconButton label="Keys" icon={Keyboard} onClick={showKeys} />
        <IconButton
          label={`Switch to ${otherTheme}`}
          icon={theme === "dark" ? Sun : Moon}
          onClick={() => useView.setState({ theme: otherTheme })}
        />
      </div>
    </header>
  );
}

/** The way from the open model down to the level on the canvas. */
function Trail() {
  const { design, model } = useEdit();
  const { root, path } = useView();
  if (!design || !model) return <h1 className="trail" />;
  const rootName = [...design.models, ...design.palette].find(({ id }) => id === root)?.name ?? model.name;
  const names = [rootName, ...path];
  return (
    <h1 className="trail">
      {names.slice(0, -1).map((name, depth) => (
        <button key={depth} onClick={() => goUpTo(depth)}>
          {name}
        </button>
      ))}
      <span>{names.at(-1)}</span>
      <MemberChooser path={path} />
      <small>{path.length > 0 ? model.name : kindNames[model.kind]}</small>
    </h1>
  );
}

/** The members of an array share one picture, but in a run each has a state of its own. */
function MemberChooser({ path }: { path: string[] }) {
  const isRunning = useView(view => view.mode === "run");
  const [, name, index] = /^(.*)\[(\d+)\]$/.exec(path.at(-1) ?? "") ?? [];
  // A name such as "worker{i}" stands for models that a loop adds, which have no index.
  if (!isRunning || !name || name.includes("{")) return null;
  return (
    <input
      className="input"
      type="number"
      min={0}
      aria-label={`Which of ${name}`}
      value={index}
      onChange={({ target }) => {
        if (/^\d+$/.test(target.value))
          useView.setState({ path: [...path.slice(0, -1), `${name}[${Number(target.value)}]`] });
      }}
    />
  );
}
