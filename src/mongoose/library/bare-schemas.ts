import { ts } from "@ts-morph/common";
import type { Machine, Obj } from "../../evaluate/index.js";
import { contains } from "../../project/index.js";
import { isDynamicImport, specifierOf } from "../mentions.js";
import { libraryOf } from "./library.js";

/**
 * Gets a top-level schema typed even if it is not exported. This applies in a file that the user names, and in a file
 * with no imports, which can only be there to describe schemas.
 */
export function offerBare(m: Machine, schema: Obj, node: ts.Node): Obj {
  const { settings, bareSchemas } = libraryOf(m);
  const isInner = ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) || ts.isNewExpression(each));
  if (!isInner && (settings.include.includes(node.getSourceFile().fileName) || importsNothing(node)))
    bareSchemas.push(schema);
  return schema;
}

/** Undoes `offerBare` for a schema that is registered, or that another schema is made from. */
export function withdrawBare(m: Machine, schema: Obj, site: ts.Node): void {
  const { bareSchemas } = libraryOf(m);
  const index = bareSchemas.lastIndexOf(schema);
  if (index >= 0 && !importsNothing(site)) bareSchemas.splice(index, 1);
}

function importsNothing(node: ts.Node): boolean {
  const loads = (each: ts.Node): boolean =>
    specifierOf(each) !== undefined ||
    isDynamicImport(each) ||
    (ts.isIdentifier(each) && each.text === "require");
  return !contains(node.getSourceFile(), loads);
}
