// Shows one of the page's drawings, scaled to its card.

function stage(place) {
  const drawing = run.drawings[place];
  if (!drawing) return empty("The page has no room for this diagram. devs diagram draws it.");

  // The markup comes from SvgWriter.cs, which has escaped every name.
  const picture = document.importNode(new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement, true);
  const width = picture.width.baseVal.value;
  Object.assign(picture.style, { width: "100%", minWidth: `${0.6 * width}px`, maxWidth: `${1.1 * width}px` });
  return html("div", {}, html("div", { class: "stage" }, picture), drawing.note && html("p", { class: "hint" }, drawing.note));
}

/** The drawing's nodes or edges, by their keys. */
const partsOf = (element, kind) => new Map([...element.querySelectorAll(`[data-${kind}]`)].map(part => [part.dataset[kind], part]));
