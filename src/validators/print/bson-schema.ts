import { exactly, type Definitions, type Member, type Rule, type Value } from "../rules/rule.js";
import { numberKeywords, objectKeywords, sentences, stringKeywords, type Keywords } from "./keywords.js";

/** `$jsonSchema` has no `$ref`, so a schema that holds itself is written out this many more times. */
const REPEATS = 2;
/** Past this many subdocuments, a validator would near the size of the largest command. */
const MAX_SUBDOCUMENTS = 5000;

/** Prints one collection's `$jsonSchema`. */
export class BsonSchemaPrinter {
  private readonly path: string[] = [];
  private subdocuments = 0;

  constructor(private readonly definitions: Definitions) {}

  described(value: Value & Partial<Member>): Keywords {
    const notes = [...value.notes];
    const keywords = this.value(value, notes);
    return { description: sentences([...(value.doc ? [value.doc] : []), ...notes]), ...keywords };
  }

  private value({ rule, nullable }: Value, notes: string[]): Keywords {
    if (rule.kind === "any") return nullable ? {} : { not: { bsonType: "null" } };
    const own = this.rule(rule, notes);
    if (!nullable) return own;
    if (own.bsonType) return { ...own, bsonType: [own.bsonType as string, "null"] };
    if (own.enum) return { enum: [...(own.enum as string[]), null] };
    return { anyOf: [...((own.anyOf as Keywords[] | undefined) ?? [own]), { bsonType: "null" }] };
  }

  private rule(rule: Rule, notes: string[]): Keywords {
    switch (rule.kind) {
      case "any":
        return {};
      case "bson":
        return { bsonType: rule.type };
      case "boolean":
        return { bsonType: "bool" };
      case "format":
      case "isoDate":
        return { bsonType: "string" };
      case "string":
        return { bsonType: "string", ...stringKeywords(rule, "pcre", notes) };
      case "number":
        return { bsonType: "number", ...numberKeywords(rule) };
      case "enum":
        return rule.values.length > 0 ? { enum: rule.values } : { not: {} };
      case "date":
        if ((rule.min ?? rule.max) !== undefined)
          notes.push("$jsonSchema has no limits on dates, so they are not checked.");
        return { bsonType: "date" };
      case "array":
        return { bsonType: "array", items: this.value(rule.of, notes) };
      case "map":
        return { bsonType: "object", additionalProperties: this.value(rule.of, notes) };
      case "object":
        return { bsonType: "object", ...objectKeywords(rule, (each) => this.described(each)) };
      case "union":
        return { anyOf: rule.of.map((each) => this.described(exactly(each))) };
      case "ref":
        return this.inlined(rule.name, notes);
    }
  }

  private inlined(name: string, notes: string[]): Keywords {
    const { path } = this;
    const definition = this.definitions.byName.get(name)!;
    const isUnion = definition.rule.kind === "union";
    const repeats = path.length - new Set(path).size + Number(path.includes(name));
    if (!isUnion && (repeats > REPEATS || this.subdocuments++ > MAX_SUBDOCUMENTS)) {
      notes.push(
        `$jsonSchema cannot refer to a schema, so from this depth on the inside of a ${name} is not checked.`,
      );
      return { bsonType: "object" };
    }
    notes.push(...definition.notes);
    if (!isUnion) path.push(name);
    const keywords = this.rule(definition.rule, notes);
    if (!isUnion) path.pop();
    return keywords;
  }
}
