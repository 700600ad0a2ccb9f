// Shows the code behind the selection: a handler's body, or the declaration in its file.
import { CircleAlert, FileCode } from "lucide-react";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import type { Diagnostic, Method, Model, Span } from "../../api/design";
import { messageOf } from "../../api/http";
import { Button } from "../../shell/controls";
import { Choice } from "../forms/inputs";
import { selectedElement } from "../state/elements";
import { showCode, useEdit, type CodeTarget } from "../state/store";
import "./code.css";
import { fetchFile, isSaving, save, setDraft, useDrafts, type Piece } from "./drafts";
import { Editor } from "./Editor";

function targetOf(model: Model, selection: string[]): CodeTarget | undefined {
  const selected = selectedElement(model, selection);
  const method =
    selected?.kind === "arc" ? selected.element.methods[0] : selected?.kind === "method" && selected.element.id;
  if (method && !model.stale && !model.readOnly) return { method };
  const span = selected?.element.span ?? model.span;
  return span && { file: span.file, span };
}

export function CodePane() {
  const { design, model, selection, code } = useEdit();
  const target = code ?? (model && targetOf(model, selection));
  const method = target && "method" in target ? model?.methods.find(({ id }) => id === target.method) : undefined;
  // The last good picture has old bodies, so broken code is mended in its file.
  if (model && method && !model.stale) return <Body key={`${model.id} ${method.id}`} model={model} method={method} />;

  const span = target && "file" in target ? target.span : (method ?? model)?.span;
  const file = target && "file" in target ? target.file : (span?.file ?? (model ? undefined : design?.files[0]));
  if (file) return <File key={file} path={file} span={span} />;
  return <p className="dock-note">{model ? `The source of ${model.name} is not in this project.` : "No code yet."}</p>;
}

function Body({ model, method }: { model: Model; method: Method }) {
  const diagnostics = useEdit(state => state.design?.diagnostics) ?? [];
  const { span } = method;
  const isInside = (found?: Span) =>
    found && found.file === span?.file && found.start >= span.start && found.end <= span.end;
  const error = diagnostics.find(found => found.severity === "error" && isInside(found.span));
  const piece: Piece = {
    key: `${model.id}.${method.id.replace("method:", "")}`,
    read: () => {
      const shown = useEdit.getState().model;
      const methods = shown?.id === model.id && !shown.stale ? shown.methods : [];
      return Promise.resolve(methods.find(({ id }) => id === method.id)?.body);
    },
    write: body => ({ op: "setBody", model: model.id, element: method.id, body }),
  };
  const heading = (
    <>
      <code className="cut">{method.signature}</code>
      {span && (
        <Button className="quiet" icon={FileCode} onClick={() => showCode({ file: span.file, span })}>
          Whole file
        </Button>
      )}
    </>
  );
  return (
    <Pane
      piece={piece}
      label={`Body of ${method.name}`}
      heading={heading}
      text={method.body}
      isReadOnly={(model.readOnly ?? method.readOnly) !== undefined}
      error={error?.message}
    />
  );
}

function File({ path, span }: { path: string; span?: Span }) {
  const design = useEdit(state => state.design);
  const [text, setText] = useState<string>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    let isWanted = true;
    fetchFile(path).then(
      file => isWanted && setText(file.text),
      (error: unknown) => isWanted && setFailure(messageOf(error)),
    );
    return () => {
      isWanted = false;
    };
  }, [path, design?.revision]);

  if (text === undefined) return <p className="dock-note">{failure ?? "Reading…"}</p>;
  const piece: Piece = {
    key: path,
    read: async () => (await fetchFile(path)).text,
    write: typed => ({ op: "setFile", path, text: typed }),
  };
  return (
    <Pane
      piece={piece}
      label={`Code of ${path}`}
      heading={<Choice label="File" value={path} options={design?.files ?? []} onChange={file => showCode({ file })} />}
      text={text}
      onSaved={setText}
      cursor={span?.start}
      diagnostics={design?.checking ? undefined : design?.diagnostics}
    />
  );
}

interface PaneProps {
  piece: Piece;
  label: string;
  heading: ReactNode;
  /** As it is in the file. */
  text: string;
  onSaved?: (text: string) => void;
  isReadOnly?: boolean;
  cursor?: number;
  /** The project's, if the piece is a whole file. */
  diagnostics?: Diagnostic[];
  error?: string;
}

function Pane({ piece, label, heading, text, onSaved, isReadOnly, cursor, diagnostics, error }: PaneProps) {
  const { key } = piece;
  const draft = useDrafts(drafts => drafts[key]);
  const isOvertaken = draft !== undefined && draft.base !== text && !isSaving(key);
  const problems = useMemo(
    () =>
      diagnostics?.flatMap(({ span, severity, message, code }) =>
        span?.file === key ? [{ from: span.start, to: span.end, severity, message, source: code }] : [],
      ),
    [diagnostics, key],
  );
  const store = () => void save(piece, saved => onSaved?.(saved));
  return (
    <div className="code-pane">
      <div className="code-head">
        {heading}
        <span className="muted">{isReadOnly ? "For viewing only" : draft && "Not saved"}</span>
        {draft && (
          <Button onClick={() => setDraft(key, undefined)}>{isOvertaken ? "Load the new code" : "Discard"}</Button>
        )}
        {draft && !isOvertaken && (
          <Button className="primary" title="Ctrl + S" onClick={store}>
            Save
          </Button>
        )}
      </div>
      {(isOvertaken || error) && (
        <p className="banner error" role="alert">
          <CircleAlert size={15} />
          {isOvertaken ? "This code was changed elsewhere. Copy what you want to keep, and load the new code." : error}
        </p>
      )}
      <Editor
        label={label}
        text={draft?.text ?? text}
        isReadOnly={isReadOnly ?? false}
        cursor={cursor}
        problems={draft ? undefined : problems}
        onChange={typed => setDraft(key, { text: typed, base: draft?.base ?? text })}
        onSave={store}
      />
    </div>
  );
}
