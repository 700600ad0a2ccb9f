import type { Model } from "../../api/design";
import { useEdit } from "../state/store";

/** An empty box means that nothing is given. */
export function given(text: string | undefined) {
  const trimmed = text?.trim();
  return trimmed === "" ? undefined : trimmed;
}

export function useTypes() {
  return useEdit(state => state.design?.types) ?? [];
}

export function numericVariables(model: Model) {
  return model.variables
    .filter(({ type }) => /^(double|float|int|long|short|byte)$/.test(type))
    .map(({ name }) => name);
}

/** Values to offer for a constructor's argument: the model's own parameters, and examples of the stock types. */
export function suggestionsFor(model: Model, type: string) {
  const own = model.variables.filter(variable => variable.role === "parameter" && variable.type === type);
  const examples = type === "bool" ? ["true", "false"] : /\bDistribution\??$/.test(type) ? distributions : [];
  return [...own.map(({ name }) => name), ...examples];
}

const distributions = ["5", "Distribution.Exponential(5)", "Distribution.Uniform(2, 8)"];
