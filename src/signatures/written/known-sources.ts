import type { ts } from "@ts-morph/common";
import type { OwnerRole } from "../../model/index.js";
import type { References } from "../names/references.js";
import type { Source } from "./sources.js";

interface Known {
  expression: ts.Node | undefined;
  self: OwnerRole;
  source: Source;
}

const known = new WeakMap<ts.Node, Known>();

/**
 * A function that names nothing but JavaScript's own types reads the same for as long as its tree lasts, which in a
 * watcher is until its file is edited.
 */
export function unlessKnown(
  node: ts.Node,
  { expression, self }: Omit<Known, "source">,
  references: References,
  read: () => Source,
): Source {
  const earlier = known.get(node);
  if (earlier && earlier.expression === expression && earlier.self === self) return earlier.source;
  const { consultations } = references;
  const source = read();
  // An expression in another file would keep that file's old tree alive.
  const isAlone = !expression || expression.getSourceFile() === node.getSourceFile();
  if (isAlone && references.consultations === consultations) known.set(node, { expression, self, source });
  return source;
}
