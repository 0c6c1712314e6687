import type { ModuleName, SchemaId } from "../model/index.js";
import type { Generic } from "./mongoose-generics.js";
import type { Owner } from "./text/scope.js";

/** What printing one schema can ask of the rest of the file, to no effect. */
export type Fact =
  ["schema", SchemaId] | ["model" | "document", string] | ["arity", Generic] | ["leanVirtuals"];

/** A name that it needs from the file's scope. The first to ask brings the name in. */
export type Need =
  | ["global", string]
  | ["import", ModuleName, string, string]
  | ["configured", string]
  | ["carried", string, Owner];

/** All that one schema's declarations depend on, each once, in the order of first asking. */
export class Trail {
  readonly facts = new Map<string, Fact>();
  readonly needs = new Map<string, { need: Need; name: string }>();
  /** False once the printing has done something that cannot be done twice, such as taking a name. */
  isRepeatable = true;

  consult(...fact: Fact): void {
    this.facts.set(fact.join(" "), fact);
  }

  receive(name: string, ...need: Need): void {
    const key = JSON.stringify(need);
    if (!this.needs.has(key)) this.needs.set(key, { need, name });
  }
}
