import type { ts } from "@ts-morph/common";
import { get, withSlot, type Machine, type Native, type Obj } from "../../evaluate/index.js";
import { declarationOf, lineageOf, propertyDecorator, recordsOf } from "../classes/classes.js";
import { addVirtual } from "../library/virtuals.js";
import { majorAt } from "./version.js";

const VIRTUALS = "nestjs:virtuals";

export function virtualDecorator(): Native {
  return propertyDecorator((m, { owner, key, node }, [given]) => {
    const value = given ?? m.object();
    const below = get(m, value, "subPath", node);
    const name = typeof below === "string" ? `${key}.${below}` : key;
    m.put(recordsOf(m, owner, VIRTUALS), name, { value, node });
  });
}

/** `VirtualsFactory.inspect`. From 11 it goes on to the base classes, whose getters therefore run last. */
export function addVirtuals(m: Machine, schema: Obj, source: Obj, site: ts.Node): void {
  const inherits = majorAt(m, declarationOf(source) ?? site) >= 11;
  for (const each of inherits ? lineageOf(source).reverse() : [source]) {
    for (const [name, record] of recordsOf(m, each, VIRTUALS).slots) {
      withSlot(m, name, record, ({ value, node = site }) => addVirtual(m, schema, name, value, node));
    }
  }
}
