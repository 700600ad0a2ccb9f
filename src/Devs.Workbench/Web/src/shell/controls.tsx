// The small controls that the whole page uses.
import type { LucideIcon } from "lucide-react";
import { useState, type ButtonHTMLAttributes, type KeyboardEvent, type ReactNode } from "react";

type ButtonProps = ButtonHTMLAttributes<HTMLButtonElement>;

export function Button({ icon: Icon, className = "", children, ...rest }: ButtonProps & { icon?: LucideIcon }) {
  return (
    <button type="button" className={`btn ${className}`} {...rest}>
      {Icon && <Icon size={14} />}
      {children}
    </button>
  );
}

export function IconButton({ icon: Icon, label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <button type="button" className="icon-btn" aria-label={label} title={label} {...rest}>
      <Icon size={15} />
    </button>
  );
}

interface TabsProps<T> {
  label: string;
  options: [value: T, text: ReactNode][];
  value: T | undefined;
  onChange: (value: T) => void;
  className?: string;
}

/** One stop for the Tab key; the arrow keys move between the tabs. */
export function Tabs<T extends string>({ label, options, value, onChange, className = "segmented" }: TabsProps<T>) {
  function step(event: KeyboardEvent, index: number) {
    const offset = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!offset) return;
    const next = (index + offset + options.length) % options.length;
    onChange(options[next][0]);
    (event.currentTarget.parentElement?.children[next] as HTMLElement).focus();
  }

  return (
    <div className={className} role="tablist" aria-label={label}>
      {options.map(([option, text], index) => (
        <button
          key={option}
          type="button"
          role="tab"
          aria-selected={option === value}
          tabIndex={option === (value ?? options[0]?.[0]) ? 0 : -1}
          onClick={() => onChange(option)}
          onKeyDown={event => step(event, index)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

export function Field({ label, hint, children }: { label: string; hint?: string; children: ReactNode }) {
  return (
    <div className="field">
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

interface CommitProps {
  value: string;
  label?: string;
  placeholder?: string;
  list?: string;
  disabled?: boolean;
  isCode?: boolean;
  /** Tells whether the value was taken. If not, the text stays, marked, for the user to mend. */
  onCommit: (value: string) => Promise<boolean>;
}

/** A text box that applies its value on Enter or when it is left. Escape puts the old value back. */
export function CommitInput({ value, label, isCode, onCommit, ...rest }: CommitProps) {
  const [draft, setDraft] = useState<{ text: string; over: string; status?: "sent" | "refused" }>();
  // A draft is dropped when the value under it changes, as by an edit in an IDE.
  const current = draft?.over === value ? draft : undefined;

  async function commit() {
    if (!current || current.status) return;
    if (current.text.trim() === value) return setDraft(undefined);
    setDraft({ ...current, status: "sent" });
    const isTaken = await onCommit(current.text.trim());
    setDraft(isTaken ? undefined : { ...current, status: "refused" });
  }

  return (
    <input
      className={`input ${isCode ? "mono" : ""}`}
      aria-label={label}
      aria-invalid={current?.status === "refused"}
      spellCheck={false}
      autoComplete="off"
      value={current?.text ?? value}
      onChange={event => setDraft({ text: event.target.value, over: value })}
      onBlur={() => void commit()}
      onKeyDown={event => {
        if (event.key === "Enter") void commit();
        if (event.key === "Escape") setDraft(undefined);
      }}
      {...rest}
    />
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
  className?: string;
}

/** Fills a place that has nothing to show, and says what to do next. */
export function Empty({ icon: Icon, title, children, actions, className = "" }: EmptyProps) {
  return (
    <div className={`empty-state ${className}`}>
      <span className="empty-icon">
        <Icon size={24} />
      </span>
      <h2>{title}</h2>
      {children && <div className="muted">{children}</div>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
