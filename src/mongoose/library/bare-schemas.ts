import { ts } from "@ts-morph/common";
import type { Machine, Obj } from "../../evaluate/index.js";
import { holds, isDynamicImport, specifierOf } from "../mentions.js";
import { libraryOf } from "./library.js";

/**
 * Has a schema typed though nothing exports it: one at the top of a file that the user names, or of a file that has no
 * way to import Mongoose and so is there only to describe it.
 */
export function offerBare(m: Machine, schema: Obj, node: ts.Node): Obj {
  const { settings, bareSchemas } = libraryOf(m);
  const isInner = ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) || ts.isNewExpression(each));
  if (!isInner && (settings.include.includes(node.getSourceFile().fileName) || importsNothing(node)))
    bareSchemas.push(schema);
  return schema;
}

/** A schema that another is made from, or that is registered, has served its purpose. */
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
  return !holds(node.getSourceFile(), loads);
}
