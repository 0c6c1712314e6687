import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { Schema, SchemaId, SchemaModel } from "../mongoose/index.js";
import type { Project } from "../project/index.js";
import { arityOf, type Generic } from "./mongoose-generics.js";
import type { Family, NameTable } from "./name-table.js";
import { nameSchemas } from "./names.js";
import { Scope, type Owner } from "./text/scope.js";

/** What every part of one generated file shares. */
export class Output {
  readonly diagnostics: Diagnostic[] = [];
  readonly names: NameTable;
  readonly scope: Scope;
  /** Declarations that a field called for on the way, still to be written. */
  readonly pending: (() => string)[] = [];
  private readonly byModelName: Map<string, SchemaId>;
  private readonly answers = new Map<unknown, Map<unknown, unknown>>();

  constructor(
    readonly model: SchemaModel,
    readonly settings: Settings,
    readonly project: Project,
  ) {
    this.names = nameSchemas(model, settings);
    this.scope = new Scope(this.names.pool, model.inlined, settings, project);
    this.byModelName = new Map(model.models.map(({ name, schema }) => [name, schema]));
  }

  schema(id: SchemaId): Schema {
    return this.model.schemas.get(id)!;
  }

  schemasOf(modelNames: readonly string[]): Schema[] {
    return modelNames.flatMap((name) => {
      const id = this.byModelName.get(name);
      return id === undefined ? [] : [this.schema(id)];
    });
  }

  family({ id }: Schema): Family {
    return this.names.families.get(id)!;
  }

  /** The names of the schema's own types, which for the base of discriminators are not those of the unions. */
  ownFamily(schema: Schema): Family {
    return this.names.bases.get(schema.id) ?? this.family(schema);
  }

  isRoot({ id }: Schema): boolean {
    return this.names.roots.has(id);
  }

  owner(schema: Schema): Owner {
    const { lean, document, model, query } = this.family(schema);
    if (this.isRoot(schema)) return { lean, document, model, query };
    return { lean, document, model: "mongoose.Model<any>", query: "mongoose.Query<any, any>" };
  }

  arity(generic: Generic): number {
    return this.once(arityOf, generic, () => arityOf(generic, this.settings, this.project));
  }

  /** Works out the answer to a question about a subject on first asking. Both are compared by identity. */
  once<Answer>(question: unknown, subject: unknown, answer: () => Answer): Answer {
    let known = this.answers.get(question);
    if (!known) this.answers.set(question, (known = new Map()));
    if (!known.has(subject)) known.set(subject, answer());
    return known.get(subject) as Answer;
  }
}
