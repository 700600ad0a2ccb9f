// CodeMirror, set up for C#.
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { csharp } from "@codemirror/legacy-modes/mode/clike";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { useEffect, useRef } from "react";

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.atom, tags.bool, tags.null], color: "var(--code-keyword)" },
  { tag: tags.typeName, color: "var(--code-type)" },
  { tag: [tags.string, tags.number], color: "var(--code-literal)" },
  { tag: tags.comment, color: "var(--soft)", fontStyle: "italic" },
]);

/** Marks a change that came from the file, and not from the keyboard. */
const fromFile = Annotation.define<boolean>();

interface Props {
  label: string;
  text: string;
  isReadOnly: boolean;
  /** Where to put the cursor. */
  cursor?: number;
  /** Absent while the text is not the one that was checked. The marks then move with the typing. */
  problems?: Diagnostic[];
  onChange: (text: string) => void;
  onSave: () => void;
}

/** The smallest change from one text to another, which leaves the cursor and the scrolling alone. */
function difference(before: string, after: string) {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: start, to: before.length - tail, insert: after.slice(start, after.length - tail) };
}

export function Editor({ label, text, isReadOnly, cursor, problems, onChange, onSave }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  // The editor outlives a render, so it reads these through a ref.
  const latest = useRef({ text, onChange, onSave });
  useEffect(() => {
    latest.current = { text, onChange, onSave };
  });

  useEffect(() => {
    const saveKey = {
      key: "Mod-s",
      run: () => {
        latest.current.onSave();
        return true;
      },
    };
    const editor = new EditorView({
      parent: host.current!,
      doc: latest.current.text,
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        highlightActiveLine(),
        bracketMatching(),
        indentUnit.of("    "),
        StreamLanguage.define(csharp),
        syntaxHighlighting(colours),
        keymap.of([saveKey, ...defaultKeymap, ...historyKeymap, indentWithTab]),
        EditorState.readOnly.of(isReadOnly),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(update => {
          const isTyped = !update.transactions.some(transaction => transaction.annotation(fromFile));
          if (update.docChanged && isTyped) latest.current.onChange(update.state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, isReadOnly]);

  useEffect(() => {
    const shown = view.current?.state.doc.toString() ?? text;
    if (shown !== text) view.current?.dispatch({ changes: difference(shown, text), annotations: fromFile.of(true) });
  }, [text]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || cursor === undefined || editor.hasFocus) return;
    const anchor = Math.min(cursor, editor.state.doc.length);
    editor.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "start", yMargin: 40 }) });
  }, [cursor]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !problems) return;
    const inside = problems.filter(({ to }) => to <= editor.state.doc.length);
    editor.dispatch(setDiagnostics(editor.state, inside));
  }, [problems]);

  return <div className="editor" ref={host} />;
}
