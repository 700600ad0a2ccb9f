import { LogIn, LogOut } from "lucide-react";
import { useState } from "react";
import type { Model, Port } from "../../api/design";
import { Button, Field } from "../../shell/controls";
import { Dialog } from "../../shell/Dialog";
import { freeName } from "../state/elements";
import { apply } from "../state/session";
import { showDialog } from "../state/store";
import { TextInput } from "./inputs";
import { useTypes } from "./values";

export function PortButtons({ model }: { model: Model }) {
  return (
    <>
      <Button icon={LogIn} onClick={() => showDialog(<PortDialog model={model} direction="in" />)}>
        Input
      </Button>
      <Button icon={LogOut} onClick={() => showDialog(<PortDialog model={model} direction="out" />)}>
        Output
      </Button>
    </>
  );
}

function PortDialog({ model, direction }: { model: Model; direction: Port["direction"] }) {
  const likelyType = (model.ports[0] ?? model.components[0]?.ports[0])?.type ?? "int";
  const [name, setName] = useState(freeName(model, direction === "in" ? "In" : "Out"));
  const [type, setType] = useState("");
  const [size, setSize] = useState("");
  const types = useTypes();
  const add = () =>
    apply([
      {
        op: "addPort",
        model: model.id,
        name: name.trim(),
        direction,
        type: type.trim() || likelyType,
        size: size ? Number(size) : undefined,
      },
    ]);
  return (
    <Dialog title={direction === "in" ? "New input port" : "New output port"} action="Add" onSubmit={add}>
      <Field label="Name">
        <TextInput value={name} onChange={setName} required />
      </Field>
      <Field label="Carries" hint="The type of its messages. NoValue is a bare signal.">
        <TextInput value={type} onChange={setType} suggestions={types} placeholder={likelyType} />
      </Field>
      <Field label="Size" hint="Give a size to make an array of ports.">
        <TextInput value={size} onChange={setSize} type="number" min={1} placeholder="A single port" />
      </Field>
    </Dialog>
  );
}
