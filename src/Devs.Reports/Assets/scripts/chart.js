// A chart with axes. It is drawn for the width that it gets, and can be read by mouse, touch and keyboard.

/** Round marks that enclose a range of values. */
function valueMarks(low, high, isWhole) {
  const step = Math.max(tickStep((high - low || 1) / 5), isWhole ? 1 : 0);
  const first = Math.floor(low / step + 1e-9), last = Math.max(Math.ceil(high / step - 1e-6), first + 1);
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * `layOut` takes a width and gives the content: the `axis` along the bottom, which runs `from` and `to`; the values'
 * `low`, `high`, `title` and `format`; `draw`, which takes the two scales; and `spans`, each with a `text` to read out.
 */
function chart(label, layOut, { height = 200, caption = "", onPick } = {}) {
  const TOP = 8, RIGHT = 14, BOTTOM = 38;
  const picture = svg("svg", { "aria-hidden": true, height }), highlight = svg("rect", { class: "chosen", y: TOP, height: height - TOP - BOTTOM });
  const readout = html("p", { class: "readout", "aria-live": "polite" }, caption);
  const element = html("div", { class: "chart", role: "group", tabindex: 0, "aria-label": `${label}. The arrow keys read its values.` }, picture, readout);
  let content, width, left, chosen = null;

  const x = at => left + clamp((at - content.from) / (content.to - content.from), 0, 1) * (width - left - RIGHT);

  function draw() {
    if (element.clientWidth === 0 || element.clientWidth === width) return;
    width = element.clientWidth;
    content = layOut(width - 70);
    const marks = valueMarks(content.low, content.high, content.isWhole), bottom = height - BOTTOM;
    const y = value => bottom - (value - marks[0]) / (marks.at(-1) - marks[0]) * (bottom - TOP);
    left = 26 + 6.6 * Math.max(...marks.map(mark => content.format(mark).length));
    picture.removeAttribute("height");
    picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    show(picture,
      marks.map(mark => [
        svg("line", { class: "rule", x1: left, x2: width - RIGHT, y1: y(mark), y2: y(mark) }),
        svg("text", { class: "value", x: left - 6, y: y(mark) + 4 }, content.format(mark))]),
      content.axis.marks.map(({ at, label }) => [
        svg("line", { class: "axis", x1: x(at), x2: x(at), y1: bottom, y2: bottom + 4 }),
        svg("text", { class: "mark", x: Math.min(x(at), width - 3.3 * label.length), y: bottom + 16 }, label)]),
      svg("path", { class: "axis", d: `M${left} ${TOP}V${bottom}H${width - RIGHT}` }),
      svg("text", { class: "title", x: (left + width - RIGHT) / 2, y: height - 4 }, content.axis.title),
      svg("text", { class: "title", transform: `translate(11 ${(TOP + bottom) / 2}) rotate(-90)` }, content.title),
      content.draw(x, y, { top: TOP, bottom }), highlight);
    read(null);
  }

  function read(place) {
    chosen = place === null || content.spans.length === 0 ? null : clamp(place, 0, content.spans.length - 1);
    const span = content.spans[chosen];
    highlight.setAttribute("x", span ? x(span.from) : 0);
    highlight.setAttribute("width", span ? Math.max(2, x(span.to) - x(span.from)) : 0);
    show(readout, span?.text() ?? content.caption ?? caption);
  }

  function positionOf(pointer) {
    const share = (pointer.clientX - picture.getBoundingClientRect().left - left) / (width - left - RIGHT);
    return content.from + share * (content.to - content.from);
  }

  const readAt = pointer => read(countWhile(content.spans, span => span.from <= positionOf(pointer)) - 1);
  picture.addEventListener("pointermove", readAt);
  picture.addEventListener("pointerdown", readAt);
  picture.addEventListener("pointerleave", pointer => pointer.pointerType === "mouse" && read(null));
  picture.addEventListener("click", pointer => onPick?.(positionOf(pointer)));
  element.addEventListener("blur", () => read(null));
  onKeys(element, {
    ArrowLeft: () => read((chosen ?? Infinity) - 1), ArrowRight: () => read((chosen ?? -1) + 1), Home: () => read(0), End: () => read(Infinity),
  });
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(element);
  queueMicrotask(draw);
  return element;
}
