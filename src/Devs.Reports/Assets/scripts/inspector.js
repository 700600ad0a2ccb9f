// An atomic model's state at the cursor.

/** A field's value. The stock models write "no limit" as the greatest whole number, and version 1 a tally as its count. */
function fieldText(field, value) {
  const text = valueText(value);
  if (["Capacity", "Limit"].includes(field.name) && ["2147483647", "9223372036854775807"].includes(text)) return "no limit";
  return isBareTally(field, value) ? `${count(value)} observations` : text || hint("none");
}

function stateCard(model) {
  const body = html("div");
  watch(body, ["cursor"], () => {
    const { time } = view.cursor;
    if (!model.first) return show(body, empty("This model was not traced."));
    if (time < model.addedAt || time >= model.removedAt) return show(body, empty("This model does not exist at this time."));
    const state = stateAtCursor(model), isEarlier = state.time < time;
    show(body,
      isEarlier && html("p", { class: "hint" }, `The run is summarised here. This is the state at ${timeText(state.time)}, the nearest before that the page holds.`),
      table(["Name", "Value"], [
        hasPhases(model) && tableRow(["Phase", [swatch(phaseColour(model, state.phase)), phaseName(model, state.phase)]]),
        tableRow(["Time left", durationText(Math.max(0, state.deadline - state.time))]),
        model.type.fields.map((field, i) => i in state.fields && !(field.isParameter && state.fields[i] === "") &&
          tableRow([[field.name, field.isParameter && hint(" parameter")], fieldText(field, state.fields[i])])),
      ]));
  });
  return card("State", {}, body);
}
