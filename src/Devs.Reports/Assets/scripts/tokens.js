// The labels that carry messages along the wires of a diagram.

/** A record as its values alone, and of its flags only those that are set: {Id: 5, Emergency: true} is "5 Emergency". */
function briefly(value) {
  const text = valueText(value), members = /^\{([^{}[\]]*)\}$/.exec(text)?.[1].split(/, (?=\w+: )/).map(member => /^(\w+): (.*)$/s.exec(member));
  if (!members?.every(Boolean)) return { text, isFlagged: false };
  const flags = members.filter(([, , part]) => part === "true").map(([, name]) => name);
  const others = members.map(([, , part]) => part).filter(part => !["true", "false", "null"].includes(part));
  return { text: [shorten(others.join(", "), flags.length > 0 ? 10 : 24), ...flags].join(" ").trim(), isFlagged: flags.length > 0 };
}

/** The boxes of a diagram's nodes, with room for their pins. */
function nodeBoxes(picture) {
  return [...picture.querySelectorAll(".node")].map(node => {
    const { e: x, f: y } = node.transform.baseVal[0].matrix, { width, height } = node.querySelector(".body");
    return { x: x - 4, y: y - 1, width: width.baseVal.value + 8, height: height.baseVal.value + 6 };
  });
}

/** The place on or near a wire, and nearest to its middle, where a label covers none of the boxes. */
function restingPlace(wire, width, boxes) {
  const HEIGHT = 18, STEPS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8];
  const frame = wire.ownerSVGElement.viewBox.baseVal, length = wire.getTotalLength();
  const anchors = STEPS.map(step => 0.5 + step / 20).map(share => ({ share, point: wire.getPointAtLength(share * length) }));
  const places = STEPS.flatMap(step => anchors.map(({ share, point }) =>
    ({ share, rise: step * HEIGHT, x: point.x - width / 2, y: point.y - step * HEIGHT - HEIGHT / 2, width, height: HEIGHT })));
  const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const isInside = ({ x, y }) => x >= frame.x && y >= frame.y && x + width <= frame.x + frame.width && y + HEIGHT <= frame.y + frame.height;
  return places.find(place => isInside(place) && !boxes.some(box => meet(place, box))) ?? places[0];
}

/** A message's value, travelling along its wire. The place where it comes to rest is added to the boxes. */
function token(wire, visit, boxes) {
  const brief = briefly(visit.value), text = shorten(brief.text, 26), width = Math.max(16, 7.2 * text.length + 14);
  const rest = restingPlace(wire, width, boxes), length = rest.share * wire.getTotalLength();
  boxes.push(rest);
  const element = svg("g", { class: `token${visit.isIgnored ? " ignored" : ""}${brief.isFlagged ? " flagged" : ""}` },
    rest.rise !== 0 && [svg("line", { y2: -rest.rise }), svg("circle", { r: 3 })],
    svg("rect", { x: -width / 2, y: -8 - rest.rise, width, height: 16, rx: 8 }),
    svg("text", { y: 4 - rest.rise }, text));
  const places = Array.from({ length: 21 }, (_, i) => wire.getPointAtLength(i / 20 * length)).map(({ x, y }) => ({ transform: `translate(${x}px, ${y}px)` }));
  Object.assign(element.style, places.at(-1));
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) element.animate(places, { duration: 0.7 * view.pace, easing: "ease-in-out" });
  return element;
}
