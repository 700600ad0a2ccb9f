import { create } from "zustand";

/** What the user is looking at. */
export interface View {
  mode: "edit" | "run";
  theme: "light" | "dark";
  /** The id of the model that is open at the top, which is the one that runs. */
  root: string | null;
  /** The names of the components from the root down to the level on the canvas. */
  path: string[];
  /** The component that is selected at that level. */
  selected: string | null;
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = () => (prefersDark.matches ? "dark" : "light");

export const useView = create<View>(() => ({
  mode: "edit",
  theme: systemTheme(),
  root: null,
  path: [],
  selected: null,
}));

function applyTheme({ theme }: View) {
  document.documentElement.dataset.theme = theme;
}

prefersDark.addEventListener("change", () => useView.setState({ theme: systemTheme() }));
useView.subscribe(applyTheme);
applyTheme(useView.getState());
