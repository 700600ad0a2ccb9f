import { useState, type ReactNode } from "react";
import { Button } from "../../shell/controls";

interface Props {
  title: string;
  hint?: string;
  headings: string[];
  actions: ReactNode;
  /** The rows. Each ends with one more cell, for its buttons. */
  children: ReactNode[];
}

/** Every cell is a control, so a long table starts short and keeps an edit quick. */
const firstRows = 50;

export function TableCard({ title, hint, headings, actions, children }: Props) {
  const [isWhole, setWhole] = useState(false);
  const rows = isWhole ? children : children.slice(0, firstRows);
  return (
    <section className="table-card" aria-label={title}>
      <div className="table-head">
        <h2>{title}</h2>
        <span className="muted">{hint}</span>
        {actions}
      </div>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              {headings.map(heading => (
                <th key={heading}>{heading}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>{rows}</tbody>
        </table>
      )}
      {rows.length < children.length && (
        <Button className="quiet" onClick={() => setWhole(true)}>
          Show all {children.length} rows
        </Button>
      )}
    </section>
  );
}
