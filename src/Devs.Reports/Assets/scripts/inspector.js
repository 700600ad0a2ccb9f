// An atomic model's state at the cursor.

function stateCard(model) {
  const body = html("div");
  watch(body, ["cursor"], () => {
    const { time, done } = view.cursor;
    if (!model.first) return show(body, empty("This model was not traced."));
    if (time < model.addedAt || time >= model.removedAt) return show(body, empty("This model does not exist at this time."));
    if (!isExact()) return show(body, empty(BEYOND_THE_LIST));
    const state = stateOf(model, done);
    show(body, table(["Name", "Value"], [
      !model.type.hasProcesses && tableRow(["Phase", [swatch(phaseColour(model, state.phase)), phaseName(model, state.phase)]]),
      tableRow(["Time left", number(Math.max(0, state.deadline - time), 8)]),
      model.type.fields.map((field, i) => i in state.fields && tableRow([[field.name, field.isParameter && hint(" parameter")], valueText(state.fields[i])])),
    ]));
  });
  return card("State", {}, body);
}
