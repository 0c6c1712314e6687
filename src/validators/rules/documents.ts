import type { MongooseMajor, Settings } from "../../config/index.js";
import { nameSchemas, type NameTable } from "../../emit/index.js";
import type { Schema, SchemaId, SchemaModel } from "../../model/index.js";
import { withVariants } from "./discriminators.js";
import { objectRule } from "./members.js";
import { schemaNotes } from "./notes.js";
import { Definitions, type Definition, type Rule } from "./rule.js";
import { isFromClient } from "./withheld.js";

/** All that Mongoose takes, what a client may send to make or to change a document, or a document in the database. */
export type Form = "input" | "create" | "patch" | "stored";

const SUFFIXES: Record<Form, string> = { input: "Input", create: "Create", patch: "Patch", stored: "" };

const PURPOSES: Partial<Record<Form, string>> = {
  input: "All that Mongoose takes for a valid document, which is more than a client should set.",
  create: "A request body that makes a document. It never passes on what the server manages.",
  patch:
    "A request body that changes a document: everything is optional. It never passes on what the server manages.",
};

/** Gives schemas the rules that Mongoose holds their documents to. */
export class Documents {
  readonly definitions = new Definitions();
  readonly names: NameTable;
  /** For each schema, the other lists of `serverOnly` paths that it has been met under. */
  private readonly restrictions = new Map<Schema, string[]>();

  constructor(
    readonly model: SchemaModel,
    readonly settings: Settings,
  ) {
    this.names = nameSchemas(model, settings);
  }

  get mongooseMajor(): MongooseMajor {
    return this.settings.mongooseMajor;
  }

  schema(id: SchemaId): Schema {
    return this.model.schemas.get(id)!;
  }

  isRoot(schema: Schema): boolean {
    return this.names.roots.has(schema.id);
  }

  /** The config's `serverOnly` paths that hold wherever a schema is used. */
  serverOnlyOf(schema: Schema): string[] {
    return schema.shared && !this.isRoot(schema) ? [] : (schema.constraints?.serverOnly ?? []);
  }

  ruleOf(schema: Schema, form: Form, serverOnly = this.serverOnlyOf(schema)): Rule {
    const { names, definitions } = this;
    const paths = isFromClient(form) ? serverOnly : [];
    const suffix = SUFFIXES[form] + (isFromClient(form) ? this.numberOf(schema, paths) : "");
    const doc = [schema.doc, this.isRoot(schema) && PURPOSES[form]].filter(Boolean).join("\n\n");
    return definitions.refer(names.families.get(schema.id)!.lean + suffix, () => {
      if (!schema.discriminators) return { ...this.define(schema, form, paths), doc };
      const place = { schema, form, documents: this, prefix: "", serverOnly: paths };
      return { rule: withVariants(place, names.bases.get(schema.id)!.lean + suffix), doc, notes: [] };
    });
  }

  define(schema: Schema, form: Form, serverOnly: string[] = []): Definition {
    return {
      rule: objectRule(schema.fields, { schema, form, documents: this, prefix: "", serverOnly }),
      notes: schemaNotes(schema, form === "stored"),
    };
  }

  /** `serverOnly` may name a field of a shared schema under one path alone, which then gets `AddressPatch2`. */
  private numberOf(schema: Schema, paths: string[]): string {
    const keyOf = (list: string[]): string => [...new Set(list)].sort().join();
    const key = keyOf(paths);
    if (key === keyOf(this.serverOnlyOf(schema))) return "";
    const known = this.restrictions.get(schema) ?? [];
    if (!known.includes(key)) this.restrictions.set(schema, [...known, key]);
    return String(this.restrictions.get(schema)!.indexOf(key) + 2);
  }
}
