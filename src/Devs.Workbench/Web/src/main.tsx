import { createRoot } from "react-dom/client";
import "../../../Devs.Reports/Assets/styles/theme.css";
import { App } from "./shell/App";

// The cookie now stands for the token, which should not stay in the history or show on a shared screen.
if (location.search) history.replaceState(null, "", location.pathname + location.hash);

createRoot(document.getElementById("root")!).render(<App />);
