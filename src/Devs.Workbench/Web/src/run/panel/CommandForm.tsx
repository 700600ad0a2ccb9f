import { useState, type FormEvent, type ReactNode } from "react";
import { messageOf } from "../../api/http";

interface FormProps {
  /** Gets the text of each named box. What it throws is shown below the form. */
  onSubmit: (textOf: (name: string) => string, form: HTMLFormElement) => unknown;
  children: ReactNode;
}

export function CommandForm({ onSubmit, children }: FormProps) {
  const [refusal, setRefusal] = useState("");

  async function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    const data = new FormData(form);
    setRefusal("");
    try {
      await onSubmit(name => String(data.get(name) ?? "").trim(), form);
    } catch (fault) {
      setRefusal(messageOf(fault));
    }
  }

  return (
    <form className="stack" autoComplete="off" spellCheck={false} onSubmit={event => void submit(event)}>
      {children}
      {refusal && (
        <p className="refusal" role="alert">
          {refusal}
        </p>
      )}
    </form>
  );
}
