import type { MongooseMajor, Settings } from "../../config/index.js";
import { nameSchemas, type NameTable } from "../../emit/index.js";
import type { Schema, SchemaId, SchemaModel } from "../../model/index.js";
import { withVariants } from "./discriminators.js";
import { objectRule } from "./members.js";
import { schemaNotes } from "./notes.js";
import { Definitions, type Definition, type Rule } from "./rule.js";

/** A request body, a part of one, or a document in the database. */
export type Form = "input" | "patch" | "stored";

const SUFFIXES: Record<Form, string> = { input: "Input", patch: "Patch", stored: "" };

const PURPOSES: Partial<Record<Form, string>> = {
  input: "A request body that makes a valid document.",
  patch: "A request body that changes a document: everything is optional.",
};

/** Gives schemas the rules that Mongoose holds their documents to. */
export class Documents {
  readonly definitions = new Definitions();
  readonly names: NameTable;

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

  ruleOf(schema: Schema, form: Form): Rule {
    const { names, definitions } = this;
    const doc = [schema.doc, this.isRoot(schema) && PURPOSES[form]].filter(Boolean).join("\n\n");
    return definitions.refer(names.families.get(schema.id)!.lean + SUFFIXES[form], () => {
      if (!schema.discriminators) return { ...this.define(schema, form), doc };
      const variants = schema.discriminators.variants.map((each) =>
        this.ruleOf(this.schema(each.schema), form),
      );
      const base = names.bases.get(schema.id)!.lean + SUFFIXES[form];
      const rule = withVariants(
        schema.discriminators,
        variants,
        base,
        () => this.define(schema, form),
        definitions,
      );
      return { rule, doc, notes: [] };
    });
  }

  define(schema: Schema, form: Form): Definition {
    return {
      rule: objectRule(schema.fields, { schema, form, documents: this, prefix: "" }),
      notes: schemaNotes(schema, form === "stored"),
    };
  }
}
