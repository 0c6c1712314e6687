import type { ts } from "@ts-morph/common";
import {
  distribute,
  itemsOf,
  present,
  unknown,
  type Machine,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { makeConnection } from "../library/exports.js";
import { libraryOf } from "../library/library.js";

/** Visits every entry that a list may hold. Optional entries need no branch, since registrations are never undone. */
export function eachEntry(m: Machine, list: Value, node: ts.Node, visit: (entry: Value) => void): void {
  for (const item of list === undefined ? [] : itemsOf(m, list, node))
    distribute(m, present(item), (entry) => entry && visit(entry));
}

/** What `forFeature` and `forRoot` return, which only Nest itself looks into. */
export function dynamicModule(node: ts.Node): Value {
  return unknown("it is a Nest module", node, { type: "object" });
}

/** The connection that Nest injects under a name. One whose name is not known is taken for the default. */
export function connectionNamed(m: Machine, name: Value): Obj {
  const { namedConnections, connection } = libraryOf(m);
  if (typeof name !== "string" || name === "DatabaseConnection") return connection;
  const named = namedConnections.get(name) ?? m.journal.outside(() => makeConnection(m));
  namedConnections.set(name, named);
  return named;
}
