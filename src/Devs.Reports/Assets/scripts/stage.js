// Shows one of the page's drawings, scaled to its card.

function stage(place) {
  const drawing = run.drawings[place];
  if (!drawing) return empty("The page has no room for this diagram. devs diagram draws it.");

  // The markup comes from SvgWriter.cs, which has escaped every name.
  const picture = document.importNode(new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement, true);
  const width = picture.width.baseVal.value, height = picture.height.baseVal.value;

  // It shrinks to fit between the header and the controls, as far as its text stays readable.
  const fitting = `calc((100vh - 260px) * ${width / height})`;
  Object.assign(picture.style, { width: "100%", minWidth: `${0.6 * width}px`, maxWidth: `clamp(${0.7 * width}px, ${fitting}, ${1.1 * width}px)` });
  return html("div", {}, scroller("stage", "Diagram", picture), drawing.note && html("p", { class: "hint" }, drawing.note));
}

/** The drawing's nodes or edges, by their keys. */
const partsOf = (element, kind) => new Map([...element.querySelectorAll(`[data-${kind}]`)].map(part => [part.dataset[kind], part]));
