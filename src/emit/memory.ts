import type { Schema, SchemaId } from "../model/index.js";
import type { Output } from "./output.js";
import type { Scope } from "./text/scope.js";
import type { Fact, Need } from "./trail.js";

interface Printed {
  premises: string;
  facts: { fact: Fact; answer: unknown }[];
  needs: { need: Need; name: string }[];
  declarations: string;
}

/** Keeps each schema's declarations between builds, for as long as all that they were printed from stays the same. */
export class DeclarationMemory {
  /** A build may print a schema more than once: inference works on a draft. */
  private earlier = new Map<SchemaId, Printed[]>();
  private current = new Map<SchemaId, Printed[]>();

  /** Forgets what the last build had no use for. */
  startBuild(): void {
    this.earlier = this.current;
    this.current = new Map();
  }

  /** Gives a function that stands in for `print`, for one file. */
  around(output: Output, print: (schema: Schema) => string): (schema: Schema) => string {
    const premises = JSON.stringify([
      output.settings,
      output.scope.compilerOptions.exactOptionalPropertyTypes,
    ]);
    const facts = new Facts(output);
    const holds = (printed: Printed): boolean =>
      printed.premises === premises &&
      printed.facts.every((each) => facts.confirm(each)) &&
      // With the same facts, printing would ask for the same names, so asking does no harm.
      printed.needs.every(({ need, name }) => meet(need, output.scope) === name);

    return (schema) => {
      const { id } = schema;
      const kept = this.current.get(id) ?? [];
      let printed = [...kept, ...(this.earlier.get(id) ?? [])].find(holds);
      if (!printed) {
        const [declarations, trail] = output.follow(() => print(output.schema(id)));
        if (!trail.isRepeatable) return declarations;
        const asked = [...trail.facts.values()].map((fact) => ({ fact, answer: facts.answer(fact) }));
        printed = { premises, facts: asked, needs: [...trail.needs.values()], declarations };
      }
      if (!kept.includes(printed)) this.current.set(id, [...kept, printed]);
      return printed.declarations;
    };
  }
}

/** The answers that one file gives. */
class Facts {
  private readonly portraits = new Map<SchemaId, unknown>();
  private readonly confirmed = new Map<unknown, boolean>();

  constructor(private readonly output: Output) {}

  answer(fact: Fact): unknown {
    const { output } = this;
    switch (fact[0]) {
      case "schema":
        return this.portraitOf(fact[1]);
      case "model":
        return output.idOfModel(fact[1]);
      case "document":
        return output.documentOf(fact[1]);
      case "arity":
        return output.arity(fact[1]);
      case "leanVirtuals":
        return output.hasLeanVirtuals;
    }
  }

  /** An answer that holds gives way to today's, so that the older one can be freed. */
  confirm(known: Printed["facts"][number]): boolean {
    const now = this.answer(known.fact);
    if (typeof known.answer !== "object") return known.answer === now;
    let isSame = this.confirmed.get(known.answer);
    if (isSame === undefined) this.confirmed.set(known.answer, (isSame = isSameData(known.answer, now)));
    if (isSame) known.answer = now;
    return isSame;
  }

  /** A schema, with all that the table of names says of it. */
  private portraitOf(id: SchemaId): unknown {
    const { model, names } = this.output;
    if (!this.portraits.has(id)) {
      const named = [names.families.get(id), names.bases.get(id), names.aliases.get(id), names.roots.has(id)];
      this.portraits.set(id, [model.schemas.get(id), ...named]);
    }
    return this.portraits.get(id);
  }
}

/** Node's own deep comparison is slower over plain data, and this runs for every schema on every save. */
function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
  }
  for (const key in a) if (!isSameData(a[key as keyof object], b[key as keyof object])) return false;
  for (const key in b) if (!(key in a)) return false;
  return !Array.isArray(b);
}

function meet(need: Need, scope: Scope): string {
  switch (need[0]) {
    case "global":
      return scope.global(need[1]);
    case "import":
      return scope.import(need[1], need[2], need[3]);
    case "configured":
      return scope.configured(need[1]);
    case "carried":
      return scope.carry(need[1], need[2]);
  }
}
