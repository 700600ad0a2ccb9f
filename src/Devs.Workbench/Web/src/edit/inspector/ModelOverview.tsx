import { Code, Plus } from "lucide-react";
import type { Model } from "../../api/design";
import { CommitInput, Field, IconButton } from "../../shell/controls";
import { KindIcon } from "../../shell/KindIcon";
import { PortButtons } from "../forms/PortDialog";
import { VariableDialog } from "../forms/VariableDialog";
import { renameModel } from "../state/actions";
import { kindNames, portText } from "../state/elements";
import { canEdit, select, showCode, showDialog } from "../state/store";

const roleTags = { parameter: "param", field: "field", property: "prop" };

/** The inspector while nothing is selected. It lists what the diagram does not draw. */
export function ModelOverview({ model }: { model: Model }) {
  const isEditable = canEdit(model);
  return (
    <>
      <section className="inspector-head">
        <KindIcon kind={model.kind} />
        <div>
          <h2>{model.name}</h2>
          <small>{model.span?.file ?? kindNames[model.kind]}</small>
        </div>
        {model.span && <IconButton label="Show its code" icon={Code} onClick={() => showCode()} />}
      </section>
      <section className="stack">
        {model.summary && <p className="muted">{model.summary}</p>}
        <Field label="Name">
          <CommitInput value={model.name} disabled={!isEditable} onCommit={name => renameModel(model, name)} />
        </Field>
      </section>
      <section>
        <h3>Ports</h3>
        {model.ports.map(port => (
          <button key={port.id} className="item" onClick={() => select(port.id)}>
            <span className="tag">{port.direction}</span>
            <span className="cut">{portText(port)}</span>
            <small className="cut">{port.type}</small>
          </button>
        ))}
        {model.ports.length === 0 && <p className="muted">None. Messages enter and leave through ports.</p>}
        {isEditable && (model.kind === "process" || model.kind === "other") && (
          <div className="row">
            <PortButtons model={model} />
          </div>
        )}
      </section>
      <section>
        <h3>
          Variables
          {isEditable && (
            <IconButton label="New variable" icon={Plus} onClick={() => showDialog(<VariableDialog model={model} />)} />
          )}
        </h3>
        {model.variables.map(({ id, name, role, type, value }) => (
          <button key={id} className="item" onClick={() => select(id)}>
            <span className="tag">{roleTags[role]}</span>
            <span className="cut">{name}</span>
            <small className="cut">{value === undefined ? type : `${type} = ${value}`}</small>
          </button>
        ))}
        {model.variables.length === 0 && <p className="muted">None.</p>}
      </section>
      {model.methods.length > 0 && (
        <section>
          <h3>Methods</h3>
          {model.methods.map(({ id, name, role }) => (
            <button key={id} className="item" onClick={() => showMethod(id)}>
              <Code size={13} />
              <span className="cut">{name}</span>
              <small>{role === "other" ? "" : role}</small>
            </button>
          ))}
        </section>
      )}
    </>
  );
}

function showMethod(id: string) {
  select(id);
  showCode();
}
