import { useEvent } from "./events";
import { post } from "./http";

/** What the workbench has open: GET /api/project, and the event `project`. */
export interface Project {
  kind: "project" | "cdpp" | "empty";
  name: string;
  folder: string;
  file: string | null;
}

export type TemplateStyle = "phases" | "processes" | "blank";

export const useProject = () => useEvent<Project>("project");

/** Makes the template in the empty folder, and opens it. */
export const createProject = (name: string, style: TemplateStyle) => post<Project>("/api/project", { name, style });
