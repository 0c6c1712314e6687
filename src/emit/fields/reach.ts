import { childrenOf, leavesOf, type Ref, type Schema } from "../../model/index.js";
import type { Output } from "../output.js";

/** The subdocuments and discriminators of a schema, at any depth. */
export function schemasInside(root: Schema, output: Output): ReadonlySet<Schema> {
  return output.once(schemasInside, root, () => {
    const reached = new Set(childrenOf(root).map((id) => output.schema(id)));
    for (const schema of reached) for (const id of childrenOf(schema)) reached.add(output.schema(id));
    return reached;
  });
}

export function holdsRef(schemas: Schema[], test: (ref: Ref) => boolean): boolean {
  return schemas.some(({ fields }) =>
    leavesOf(fields).some(({ type }) => type.kind === "scalar" && type.ref && test(type.ref)),
  );
}
