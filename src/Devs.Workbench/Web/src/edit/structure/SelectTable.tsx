import { ArrowDown, ArrowUp, X } from "lucide-react";
import type { Model } from "../../api/design";
import { IconButton } from "../../shell/controls";
import { Choice } from "../forms/inputs";
import { attempt } from "../state/session";
import { canEdit } from "../state/store";
import { TableCard } from "./TableCard";

function hintOf({ select, selectMethod }: Model) {
  if (selectMethod) return `${selectMethod}() breaks ties`;
  return select.length > 0
    ? "Who goes first in a tie; the others follow in the order of their declarations"
    : "None. Listing a component here makes a run of this model use Classic DEVS";
}

/** The order in which Classic DEVS breaks ties. */
export function SelectTable({ model }: { model: Model }) {
  const order = model.select;
  const isEditable = canEdit(model) && !model.selectMethod;
  const set = (components: string[]) => void attempt([{ op: "setSelect", model: model.id, components }]);
  const without = (name: string) => order.filter(other => other !== name);
  const moveTo = (name: string, index: number) =>
    set([...without(name).slice(0, index), name, ...without(name).slice(index)]);
  const unlisted = model.components.filter(({ name, computed }) => !computed && !order.includes(name));
  const chooser = (
    <Choice
      label="Add to the order"
      value=""
      placeholder="Add to the order…"
      options={unlisted.map(({ name }) => name)}
      onChange={name => set([...order, name])}
    />
  );
  return (
    <TableCard
      title="Select"
      hint={hintOf(model)}
      headings={["Priority", "Component"]}
      actions={isEditable && unlisted.length > 0 && chooser}
    >
      {order.map((name, index) => (
        <tr key={name}>
          <td>{index + 1}</td>
          <td>{name}</td>
          <td>
            {isEditable && (
              <div className="row tight">
                <IconButton
                  label={`Move ${name} up`}
                  icon={ArrowUp}
                  disabled={index === 0}
                  onClick={() => moveTo(name, index - 1)}
                />
                <IconButton
                  label={`Move ${name} down`}
                  icon={ArrowDown}
                  disabled={index === order.length - 1}
                  onClick={() => moveTo(name, index + 1)}
                />
                <IconButton label={`Take ${name} out of the order`} icon={X} onClick={() => set(without(name))} />
              </div>
            )}
          </td>
        </tr>
      ))}
    </TableCard>
  );
}
