// The column beside the picture: the selected element, or else the model as a whole.
import { ArrowLeft, Code, Lock, Trash2 } from "lucide-react";
import type { Model } from "../../api/design";
import { Button, IconButton } from "../../shell/controls";
import { remove } from "../state/actions";
import { elementsOf, problemsOf, selectedElement, type Labelled } from "../state/elements";
import { canEdit, select, showCode, useEdit } from "../state/store";
import { isLocked } from "./cells";
import { ElementFields } from "./ElementFields";
import "./inspector.css";
import { ModelOverview } from "./ModelOverview";
import { ProblemList } from "./ProblemList";

export function Inspector() {
  const { design, model, selection } = useEdit();
  if (!design || !model) return null;

  const selected = selectedElement(model, selection);
  const several = selection.length > 1 ? elementsOf(model).filter(({ element }) => selection.includes(element.id)) : [];
  const problems = problemsOf(design.diagnostics, model, selected?.element.id);
  return (
    <div className="inspector" key={`${model.id} ${selected?.element.id}`}>
      {selected && <Selected model={model} selected={selected} />}
      {several.length > 0 && (
        <section className="stack">
          <h2>{several.length} selected</h2>
          <p className="muted">{several.map(({ label }) => label).join(", ")}</p>
          <Button icon={Trash2} disabled={!canEdit(model)} onClick={() => void remove(model, selection)}>
            Delete
          </Button>
        </section>
      )}
      {!selected && several.length === 0 && <ModelOverview model={model} />}
      {problems.length > 0 && (
        <section>
          <h3>Problems</h3>
          <ProblemList problems={problems} />
        </section>
      )}
    </div>
  );
}

function kindText({ kind, element }: Labelled) {
  if (kind === "port") return element.direction === "in" ? "input port" : "output port";
  if (kind === "variable") return element.role;
  if (kind === "arc") return `${element.kind} arc`;
  return kind === "coupling" ? `coupling, ${element.kind}` : kind;
}

function Selected({ model, selected }: { model: Model; selected: Labelled }) {
  const { element, label } = selected;
  return (
    <>
      <section className="inspector-head">
        <IconButton label={`Back to ${model.name}`} icon={ArrowLeft} onClick={() => select()} />
        <div>
          <h2>{label}</h2>
          <small>{kindText(selected)}</small>
        </div>
        {element.span && <IconButton label="Show its code" icon={Code} onClick={() => showCode()} />}
        {!isLocked({ model, element }) && (
          <IconButton label="Delete" icon={Trash2} onClick={() => void remove(model, [element.id])} />
        )}
      </section>
      <section className="stack">
        {element.readOnly && !model.readOnly && (
          <p className="note">
            <Lock size={13} /> {element.readOnly}
          </p>
        )}
        <ElementFields model={model} selected={selected} />
      </section>
    </>
  );
}
