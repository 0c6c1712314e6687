import type { Accessor, Field } from "./schema-model.js";

export function accessorOf(
  { accessors }: Field,
  kind: Accessor["kind"],
  of: Accessor["of"] = "value",
): Accessor | undefined {
  return accessors?.find((each) => each.kind === kind && each.of === of);
}
