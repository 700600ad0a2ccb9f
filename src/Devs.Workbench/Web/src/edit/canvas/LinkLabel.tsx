import { textWidth, type Point } from "./geometry";

const longest = 36;

function shortened(text: string) {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}

export function labelWidth(text: string) {
  return text ? textWidth(shortened(text), "11px", "--mono") + 12 : 0;
}

/** The text on a wire or an arc. It is part of the edge, so a click on it selects that. */
export function LinkLabel({ text, at }: { text: string; at: Point }) {
  if (!text) return null;
  const width = labelWidth(text);
  return (
    <g className="link-label" transform={`translate(${at.x} ${at.y})`}>
      <title>{text}</title>
      <rect x={-width / 2} y={-10} width={width} height={20} rx={6} />
      <text>{shortened(text)}</text>
    </g>
  );
}
