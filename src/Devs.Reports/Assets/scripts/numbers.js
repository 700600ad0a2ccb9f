// Numbers as text, and small sums on them.

const count = value => value.toLocaleString("en-US");
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const percent = share => `${(100 * share).toFixed(1)}%`;
const shorten = (text, length) => text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** A number to so many significant digits, but with all of its whole part. */
function number(value, digits = 6) {
  if (value === Infinity) return "∞";
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** The same, with commas between the thousands. */
const grouped = (value, digits) => number(value, digits).replace(/^-?\d{4,}/, whole => count(Number(whole)));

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

/** The least round number that is no smaller than a rough step. */
function tickStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find(factor => power * factor >= rough);
}

/** Round values within a range, about as many as asked for. */
function ticks(from, to, wanted) {
  const step = tickStep((to - from) / wanted);
  return Array.from({ length: wanted + 1 }, (_, i) => (Math.ceil(from / step) + i) * step).filter(value => value <= to);
}
