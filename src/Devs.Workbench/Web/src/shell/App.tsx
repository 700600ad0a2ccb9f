import { useProject } from "../api/project";
import { Welcome } from "../start/Welcome";

export function App() {
  const project = useProject();
  return project?.kind === "empty" ? <Welcome /> : <h1>{project?.name}</h1>;
}
