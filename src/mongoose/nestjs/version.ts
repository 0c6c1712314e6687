import type { ts } from "@ts-morph/common";
import type { Machine } from "../../evaluate/index.js";
import { versionOf } from "../plugins/version.js";

/** The major of @nestjs/mongoose that the code at a node gets. */
export function majorAt(m: Machine, node: ts.Node): number {
  return versionOf(m.project, "@nestjs/mongoose", node.getSourceFile().fileName)?.[0] ?? Infinity;
}
