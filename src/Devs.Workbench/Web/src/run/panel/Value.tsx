// A state field's value, as a trace has it: a queue as its items, and a resource or a tally by its members.

/** The most items of a collection that are drawn. */
const MOST_ITEMS = 40;

const hasMembers = (value: unknown): value is object => typeof value === "object" && value !== null;

function shortText(value: unknown): string {
  if (typeof value === "number" && Math.abs(value) < 1e6) return String(Number(value.toPrecision(6)));
  return hasMembers(value) ? Object.values(value).map(shortText).join(" ") : String(value);
}

/** `count` is the size of a collection of which the value has only the front. */
export function Value({ value, count }: { value: unknown; count?: number }) {
  if (Array.isArray(value)) return <Items items={value} count={count} />;
  if (!hasMembers(value)) return <code title={String(value)}>{shortText(value)}</code>;
  return (
    <div className="run-members">
      {Object.entries(value).map(([name, member]) => (
        <div key={name}>
          <span className="muted">{name}</span>
          <Value value={member} />
        </div>
      ))}
    </div>
  );
}

function Items({ items, count }: { items: unknown[]; count?: number }) {
  const isCut = (count ?? items.length) > MOST_ITEMS;
  return (
    <div className="run-items">
      {items.length === 0 && <span className="muted">empty</span>}
      {items.slice(0, MOST_ITEMS).map((item, index) => (
        <code key={index} className="cut" title={JSON.stringify(item)}>
          {shortText(item)}
        </code>
      ))}
      {isCut && <span className="muted">and {count !== undefined && count - MOST_ITEMS} more</span>}
    </div>
  );
}
