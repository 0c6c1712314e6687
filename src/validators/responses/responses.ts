import { emitDeclarations } from "../../emit/index.js";
import type { Schema } from "../../model/index.js";
import type { Documents } from "../rules/documents.js";
import { NOTES } from "../rules/notes.js";
import { STRING, type Definition, type Member, type Rule } from "../rules/rule.js";
import { DeclaredTypes } from "./declared-types.js";
import { withPossibleValues } from "./possible-values.js";
import { TypeRules } from "./type-rules.js";

/**
 * The rules for what is sent. They are read from the generated `JSON` types, so that the emitter alone decides what
 * virtuals, getters, transforms and `toJSON` methods make of a document.
 */
export class Responses {
  private readonly types: DeclaredTypes;
  private readonly rules: TypeRules;
  /** By the name of a type that `toJSON()` gives: its schema, and the name of its rule. */
  private readonly owners = new Map<string, { schema: Schema; name: string }>();
  /** A document that is left in a result is serialized along with it. */
  private readonly documentTypes = new Map<string, string>();

  constructor(private readonly documents: Documents) {
    const { model, settings, project, names } = documents.output;
    const widened = withPossibleValues(model, documents.apart());
    this.types = new DeclaredTypes(emitDeclarations(widened, settings, project).text);
    this.rules = new TypeRules(this.types, (name) => this.refer(name));
    for (const [id, { lean, json, document }] of [...names.families, ...names.bases]) {
      const declared = (this.types.find(json) ?? this.types.find(lean))?.name.text;
      if (declared === undefined) continue;
      this.documentTypes.set(document, declared);
      if (!this.owners.has(declared))
        this.owners.set(declared, { schema: documents.schema(id), name: `${lean}JSON` });
    }
  }

  /** Gives a model its rule, even where its type is another's under a second name. */
  define(schema: Schema): void {
    const { lean, document } = this.documents.output.family(schema);
    const rule = this.refer(document);
    if (rule) this.documents.definitions.refer(`${lean}JSON`, () => ({ rule, notes: [] }));
  }

  private refer(typeName: string): Rule | undefined {
    const declaration = this.types.find(this.documentTypes.get(typeName) ?? typeName);
    if (!declaration) return undefined;
    const declared = declaration.name.text;
    const owner = this.owners.get(declared);
    const { output, definitions } = this.documents;
    const name =
      owner?.name ??
      output.once(this, declared, () => output.claim(`${declared.replace(/JSON$/, "")}DataJSON`));
    const value = (): Definition => this.rules.valueOf(declaration);
    return definitions.refer(name, () => (owner ? this.ofSchema(value(), owner.schema) : value()));
  }

  private ofSchema({ rule, notes }: Definition, schema: Schema): Definition {
    const { toJSON, discriminators, constraints, incomplete } = schema;
    const purpose = this.documents.isRoot(schema) && "What `JSON.stringify` makes of a document.";
    const doc = [schema.doc, purpose].filter(Boolean).join("\n\n");
    if (rule.kind !== "object") return { rule, notes, doc };
    const isOpaque = [toJSON.transform, toJSON.method?.transform].some((each) => each?.kind === "opaque");
    const members = rule.members.map((member): Member => {
      // The type gives the base's key no value, so that a union can narrow. Mongoose takes any that is not a variant's.
      const isBaseKey =
        member.name === discriminators?.key && member.rule.kind === "enum" && member.rule.values.length === 0;
      const except = discriminators?.variants.map(({ value }) => String(value));
      return {
        ...member,
        rule: isBaseKey ? { ...STRING, except } : member.rule,
        optional: member.optional || isOpaque,
      };
    });
    const keepsOthers = isOpaque || incomplete || constraints?.unknownKeys === "kept";
    return {
      rule: { kind: "object", members, unknownKeys: keepsOthers ? "kept" : "dropped" },
      notes: isOpaque ? [NOTES.opaqueTransform] : notes,
      doc,
    };
  }
}
