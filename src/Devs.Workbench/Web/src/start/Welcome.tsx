import { PencilRuler, Route, Workflow } from "lucide-react";
import { useState, type FormEvent } from "react";
import { messageOf } from "../api/http";
import { createProject, useProject, type TemplateStyle } from "../api/project";
import icon from "../icon.svg";
import "./welcome.css";

const STYLES = [
  { style: "phases", Icon: Workflow, title: "State machines", about: "Two processors in series, with tests" },
  { style: "processes", Icon: Route, title: "Processes", about: "A workshop whose orders share benches, with tests" },
  { style: "blank", Icon: PencilRuler, title: "Blank", about: "A project with no model, to draw your own" },
] as const;

/** Makes "car-wash 2" into "CarWash2". */
function suggestName(folder: string) {
  const words = folder.match(/[\p{L}\d]+/gu) ?? [];
  const name = words.map(word => word[0].toUpperCase() + word.slice(1)).join("");
  return /^\p{L}/u.test(name) ? name : "MyModel";
}

/** The offer to start from the template, in an empty folder. */
export function Welcome() {
  const project = useProject();
  const [name, setName] = useState(suggestName(project?.name ?? ""));
  const [chosen, setChosen] = useState<TemplateStyle>("phases");
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState("");

  function create(event: FormEvent) {
    event.preventDefault();
    setBusy(true);
    setError("");
    createProject(name.trim(), chosen).catch(fault => {
      setError(messageOf(fault));
      setBusy(false);
    });
  }

  return (
    <main className="welcome">
      <form onSubmit={create}>
        <img src={icon} alt="" width={44} height={44} />
        <h1>Start a model</h1>
        <p>
          <code>{project?.folder}</code> is empty. The workbench can make a C# project in it.
        </p>
        <div role="radiogroup" aria-label="Template">
          {STYLES.map(({ style, Icon, title, about }) => (
            <label key={style}>
              <input type="radio" name="style" checked={style === chosen} onChange={() => setChosen(style)} />
              <Icon size={22} aria-hidden />
              <strong>{title}</strong>
              <span>{about}</span>
            </label>
          ))}
        </div>
        <footer>
          <label>
            Project name
            <input value={name} onChange={event => setName(event.target.value)} spellCheck={false} autoFocus />
          </label>
          <button disabled={isBusy}>{isBusy ? "Creating…" : "Create project"}</button>
        </footer>
        {error && <p role="alert">{error}</p>}
      </form>
    </main>
  );
}
