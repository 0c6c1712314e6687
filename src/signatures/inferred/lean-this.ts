import type { DraftModule } from "./draft-module.js";

/**
 * Whether a document inherits these fields unchanged from its lean type. A function that reads no others can then
 * have only those fields as its `this`, and is inferred whatever the checker makes of Mongoose's `Document`.
 */
export function areLeanFields(
  { declarations }: DraftModule,
  { document, lean }: { document: string; lean: string },
  fields: readonly string[],
): boolean {
  const [statement] = declarations.get(document)?.statements ?? [];
  const base = statement?.kind === "interface" ? statement.base : undefined;
  if (typeof base !== "object" || base.kind !== "generic" || base.name !== "mtgen.Hydrated") return false;
  const own = base.parameters.at(-1);
  const inherited = typeof own === "object" && own.kind === "intersection" ? own.parts[0] : own;
  if (typeof inherited !== "object" || inherited.kind !== "omission") return inherited === lean;
  return inherited.from === lean && !fields.some((name) => inherited.keys.includes(name));
}
