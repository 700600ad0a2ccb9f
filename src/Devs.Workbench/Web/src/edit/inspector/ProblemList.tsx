import { CircleAlert, Info, TriangleAlert, Wand } from "lucide-react";
import type { Diagnostic } from "../../api/design";
import { useView } from "../../api/view";
import { Button } from "../../shell/controls";
import { attempt, reveal } from "../state/session";
import { showCode, useEdit } from "../state/store";

const icons = { error: CircleAlert, warning: TriangleAlert, info: Info };
const mostShown = 200;

/** Diagnostics with their fixes. With `showsPlaces`, each also leads to its element and to its line. */
export function ProblemList({ problems, showsPlaces }: { problems: Diagnostic[]; showsPlaces?: boolean }) {
  // While the project is checked, these belong to the code as it was, and so do their fixes.
  const isOld = useEdit(state => state.design?.checking);
  const isEditing = useView(view => view.mode === "edit");
  return (
    <ul className={`problems ${isOld ? "old" : ""}`}>
      {problems.slice(0, mostShown).map(({ code, severity, message, span, model, elements, fixes }, index) => {
        const Icon = icons[severity];
        return (
          <li key={index} className={severity}>
            <Icon size={15} aria-label={severity} />
            <div>
              <p>
                {message} <small>{code}</small>
              </p>
              <div className="row wraps">
                {fixes.map(({ id, title }) => (
                  <Button
                    key={id}
                    className="quiet"
                    icon={Wand}
                    disabled={isOld === true || !isEditing}
                    onClick={() => void attempt([{ op: "applyFix", fix: id }])}
                  >
                    {title}
                  </Button>
                ))}
                {showsPlaces && model && (
                  <Button className="quiet plain" onClick={() => reveal(model, elements)}>
                    Show on the picture
                  </Button>
                )}
                {showsPlaces && span && (
                  <Button className="quiet plain" onClick={() => showCode({ file: span.file, span })}>
                    {span.file}:{span.line}
                  </Button>
                )}
              </div>
            </div>
          </li>
        );
      })}
      {problems.length > mostShown && <li className="muted">And {problems.length - mostShown} more.</li>}
    </ul>
  );
}
