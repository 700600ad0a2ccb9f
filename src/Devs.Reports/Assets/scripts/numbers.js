// Numbers as text, and small sums on them.

const count = value => value.toLocaleString("en-US");
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const percent = share => `${(100 * share).toFixed(1)}%`;
const shorten = (text, length) => text.length > length ? `${text.slice(0, length - 1)}…` : text;

function number(value, digits = 10) {
  if (value === Infinity) return "∞";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

/** How many leading items pass a test that, once failed, fails for all the rest. */
function countWhile(items, passes) {
  let low = 0, high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Round values within a range, about as many as asked for. */
function ticks(from, to, wanted) {
  const rough = (to - from) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => power * factor >= rough);
  return Array.from({ length: wanted + 1 }, (_, i) => (Math.ceil(from / step) + i) * step).filter(value => value <= to);
}
