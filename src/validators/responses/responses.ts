import { printFile } from "../../dts/index.js";
import { emitDeclarations, NamePool } from "../../emit/index.js";
import type { Schema } from "../../model/index.js";
import type { Project } from "../../project/index.js";
import { Documents } from "../rules/documents.js";
import { unknownKeysOf } from "../rules/members.js";
import { NOTES } from "../rules/notes.js";
import { STRING, type Definition, type Member, type Rule } from "../rules/rule.js";
import { DeclaredTypes } from "./declared-types.js";
import { withPossibleValues } from "./possible-values.js";
import { TypeRules } from "./type-rules.js";
import { markUnselected } from "./unselected.js";

/**
 * The rules for what is sent. They are read from the generated `JSON` types, so that the emitter alone decides what
 * virtuals, getters, transforms and `toJSON` methods make of a document.
 */
export class Responses {
  private readonly types: DeclaredTypes;
  private readonly rules: TypeRules;
  /** The name of each type's rule. */
  private readonly names = new Map<string, string>();
  private readonly pool = new NamePool();
  /** By the name of its lean type, and of the one that its `toJSON()` gives. */
  private readonly schemas = new Map<string, Schema>();
  /** A document that is left in a result is serialized along with it. */
  private readonly documentTypes = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    project: Project,
  ) {
    const { model, settings, names } = documents;
    // Widening adds definitions that must not be printed, so it gets `Documents` of its own.
    const widened = withPossibleValues(new Documents(model, settings));
    this.types = new DeclaredTypes(printFile(emitDeclarations(widened, settings, project).file));
    this.rules = new TypeRules(this.types, (name) => this.refer(name));
    for (const [id, { lean, json, document }] of [...names.families, ...names.bases]) {
      const name = this.pool.claim(`${lean}JSON`);
      const declared = (this.types.find(json) ?? this.types.find(lean))?.name.text ?? lean;
      this.documentTypes.set(document, declared);
      if (this.names.has(declared)) continue;
      this.names.set(declared, name);
      this.schemas.set(declared, documents.schema(id)).set(lean, documents.schema(id));
    }
  }

  /** Gives a model its rule, even where its type is another's under a second name. */
  define(schema: Schema): void {
    const { lean, document } = this.documents.names.families.get(schema.id)!;
    const rule = this.refer(document);
    if (rule) this.documents.definitions.refer(`${lean}JSON`, () => ({ rule, notes: [] }));
  }

  private refer(typeName: string): Rule | undefined {
    const declaration = this.types.find(this.documentTypes.get(typeName) ?? typeName);
    if (!declaration) return undefined;
    const type = declaration.name.text;
    if (!this.names.has(type))
      this.names.set(type, this.pool.claim(type.includes("JSON") ? type : `${type}JSON`));
    // Under the options of a parent, a schema has further types, which are named after it.
    const schema = this.schemas.get(type) ?? this.schemas.get(type.replace(/Inner(?!.*Inner).*$/, ""));
    return this.documents.definitions.refer(this.names.get(type)!, () => {
      const value = this.rules.valueOf(declaration);
      return schema ? this.ofSchema(value, schema) : value;
    });
  }

  private ofSchema(definition: Definition, schema: Schema): Definition {
    const { rule } = definition;
    const { discriminators } = schema;
    const purpose = this.documents.isRoot(schema) && "What `JSON.stringify` makes of a document.";
    const doc = [schema.doc, purpose].filter(Boolean).join("\n\n");
    if (rule.kind === "map" && rule.of.rule.kind === "any")
      return { rule, doc, notes: [NOTES.opaqueTransform] };
    if (rule.kind !== "object") return { ...definition, doc };
    // The type gives the base's key no value, so that a union can narrow. Mongoose takes any that is not a variant's.
    const except = discriminators?.variants.map(({ value }) => String(value));
    const members = rule.members.map((each): Member => {
      const isBaseKey =
        each.name === discriminators?.key && each.rule.kind === "enum" && each.rule.values.length === 0;
      return isBaseKey ? { ...each, rule: { ...STRING, except } } : each;
    });
    const unknownKeys = unknownKeysOf(schema) === "kept" ? "kept" : "dropped";
    const marked = markUnselected(members, schema.fields);
    return { ...definition, rule: { kind: "object", members: marked, unknownKeys }, doc };
  }
}
