// Inputs that several forms share.
import { useId, useState, type InputHTMLAttributes } from "react";

interface TextProps extends Omit<InputHTMLAttributes<HTMLInputElement>, "onChange"> {
  value: string;
  onChange: (value: string) => void;
  /** Offered in a list; anything else may still be typed. */
  suggestions?: string[];
  isCode?: boolean;
}

export function TextInput({ onChange, suggestions, isCode, ...rest }: TextProps) {
  const list = useId();
  return (
    <>
      <input
        className={`input ${isCode || suggestions ? "mono" : ""}`}
        spellCheck={false}
        autoComplete="off"
        list={suggestions && list}
        onChange={event => onChange(event.target.value)}
        {...rest}
      />
      {suggestions && (
        <datalist id={list}>
          {[...new Set(suggestions)].map(suggestion => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  /** A long table gives a function, which is called only for the list that is in use. */
  options: (T | [value: T, text: string])[] | (() => T[]);
  onChange: (value: T) => void;
  disabled?: boolean;
  /** Shown while nothing is chosen, which the form then does not accept. */
  placeholder?: string;
}

export function Choice<T extends string>({ label, value, options, onChange, disabled, placeholder }: ChoiceProps<T>) {
  const [isInUse, setInUse] = useState(false);
  const listed = Array.isArray(options) ? options : isInUse ? options() : [];
  const pairs = listed.map((option): [T, string] => (Array.isArray(option) ? option : [option, option]));
  if (!pairs.some(([option]) => option === value)) pairs.unshift([value, value || (placeholder ?? "")]);
  return (
    <select
      className="input"
      aria-label={label}
      value={value}
      disabled={disabled}
      required={placeholder !== undefined}
      onFocus={() => setInUse(true)}
      onPointerEnter={() => setInUse(true)}
      onBlur={() => setInUse(false)}
      onChange={event => onChange(event.target.value as T)}
    >
      {pairs.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface CardsProps<T> {
  label: string;
  value: T;
  options: [value: T, title: string, explanation: string][];
  onChange: (value: T) => void;
}

/** A choice between a few kinds, each with a line that explains it. */
export function Cards<T extends string>({ label, value, options, onChange }: CardsProps<T>) {
  const name = useId();
  return (
    <div className="cards" role="radiogroup" aria-label={label}>
      {options.map(([option, title, explanation]) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <strong>{title}</strong>
          <small>{explanation}</small>
        </label>
      ))}
    </div>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Check({ label, checked, disabled, onChange }: CheckProps) {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} disabled={disabled} onChange={event => onChange(event.target.checked)} />
      {label}
    </label>
  );
}
