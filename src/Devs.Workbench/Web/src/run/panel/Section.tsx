import type { ReactNode } from "react";

interface SectionProps {
  title: string;
  isOpen?: boolean;
  children: ReactNode;
}

/** A part of the panel that folds away. */
export function Section({ title, isOpen = true, children }: SectionProps) {
  return (
    <details className="run-section" open={isOpen} aria-label={title}>
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}
