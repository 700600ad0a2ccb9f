import { useEffect } from "react";
import { useProject } from "../api/project";
import { useView } from "../api/view";
import { Inspector } from "../edit/inspector/Inspector";
import { followDesign } from "../edit/state/session";
import { useEdit } from "../edit/state/store";
import { RunBar, RunPanel, RunViews } from "../run";
import { Welcome } from "../start/Welcome";
import { followAddress } from "./address";
import { Dock } from "./Dock";
import { Guard } from "./Guard";
import { Header } from "./Header";
import { followKeys } from "./keys";
import { Banners, Toast } from "./Notices";
import "./shell.css";
import { Sidebar } from "./Sidebar";
import { Stage } from "./Stage";

export function App() {
  const project = useProject();
  if (project?.kind === "empty") return <Welcome />;
  return project ? <Workbench name={project.name} /> : <Banners />;
}

function Workbench({ name }: { name: string }) {
  const mode = useView(view => view.mode);
  const dialog = useEdit(state => state.dialog);
  const isBusy = useEdit(state => state.pending > 0);
  useEffect(() => followAddress(), []);
  useEffect(() => followDesign(), []);
  useEffect(() => followKeys(), []);
  useEffect(() => {
    document.title = `${name} · DEVS workbench`;
  }, [name]);

  return (
    <div className={`workbench ${mode}`} data-busy={isBusy}>
      <Sidebar name={name} />
      <Header />
      <main className="centre">
        <Banners />
        <Guard>
          <Stage />
        </Guard>
        <Guard>{mode === "run" ? <RunViews /> : <Dock />}</Guard>
      </main>
      <aside className="details" aria-label={mode === "run" ? "The run" : "Inspector"}>
        <Guard>{mode === "run" ? <RunPanel /> : <Inspector />}</Guard>
      </aside>
      {mode === "run" && (
        <div className="run-strip">
          <RunBar />
        </div>
      )}
      {dialog}
      <Toast />
    </div>
  );
}
