// The heading: the way from the root to the chosen model.

function startTrail() {
  const trail = byId("trail");
  watch(trail, ["model"], () => {
    const { model } = view;
    show(trail,
      lineage(model.parent, null, 4).map(above => link(above.name, () => choose(above), null)),
      html("span", {}, model.name),
      html("small", {}, `${model.type.name === model.name ? "" : `${model.type.name}, `}${model.type.isCoupled ? "coupled" : "atomic"} model`));
  });
}
