import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { Schema, SchemaId, SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import { arityOf, type Generic } from "./mongoose-generics.js";
import type { Family, NameTable } from "./name-table.js";
import { nameSchemas } from "./names.js";
import { Scope, type Owner } from "./text/scope.js";

type Answers = Map<unknown, Map<unknown, unknown>>;

/** What every part of one generated file shares. */
export class Output {
  readonly diagnostics: Diagnostic[] = [];
  readonly names: NameTable;
  readonly scope: Scope;
  /** Declarations that a field called for on the way, still to be written. */
  readonly pending: (() => string)[] = [];
  /** Whether mongoose-lean-virtuals gives `.lean({ virtuals: true })` a meaning for any schema. */
  readonly hasLeanVirtuals: boolean;
  private readonly byModelName: Map<string, SchemaId>;
  private readonly arities = new Map<Generic, number>();
  private readonly answers: Answers = new Map();
  private readonly deeds: Answers = new Map();

  constructor(
    readonly model: SchemaModel,
    readonly settings: Settings,
    readonly project: Project,
  ) {
    this.names = nameSchemas(model, settings);
    this.scope = new Scope(this.names.pool, model, settings, project);
    this.byModelName = new Map(model.models.map(({ name, schema }) => [name, schema]));
    this.hasLeanVirtuals = [...model.schemas.values()].some(
      ({ leanVirtuals }) => leanVirtuals === "onRequest",
    );
  }

  idOfModel(name: string): SchemaId | undefined {
    return this.byModelName.get(name);
  }

  schema(id: SchemaId): Schema {
    return this.model.schemas.get(id)!;
  }

  schemasOf(modelNames: readonly string[]): Schema[] {
    return modelNames.flatMap((name) => {
      const id = this.idOfModel(name);
      return id === undefined ? [] : [this.schema(id)];
    });
  }

  /** The documents of these models. */
  documentsOf(modelNames: readonly string[]): string[] {
    return modelNames.flatMap((name) => this.documentOf(name) ?? []);
  }

  documentOf(modelName: string): string | undefined {
    const id = this.byModelName.get(modelName);
    return id === undefined ? undefined : this.names.families.get(id)!.document;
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
    const { lean, document, object, json, model, query } = this.family(schema);
    if (this.isRoot(schema)) return { lean, document, object, json, model, query };
    return { lean, document, object, json, model: "mongoose.Model<any>", query: "mongoose.Query<any, any>" };
  }

  arity(generic: Generic): number {
    if (!this.arities.has(generic)) this.arities.set(generic, arityOf(generic, this.settings, this.project));
    return this.arities.get(generic)!;
  }

  /** A further name for a type, beyond those in the table. */
  claim(wanted: string): string {
    return this.names.pool.claim(wanted);
  }

  /** Spares working out the answer to a question about a subject again. Both are compared by identity. */
  once<Answer>(question: unknown, subject: unknown, answer: () => Answer): Answer {
    return answerFrom(this.answers, question, subject, answer);
  }

  /** The same for what has an effect, and so must happen once in the file. */
  onlyOnce<Answer>(question: unknown, subject: unknown, act: () => Answer): Answer {
    return answerFrom(this.deeds, question, subject, act);
  }
}

function answerFrom<Answer>(all: Answers, question: unknown, subject: unknown, answer: () => Answer): Answer {
  let known = all.get(question);
  if (!known) all.set(question, (known = new Map()));
  if (!known.has(subject)) known.set(subject, answer());
  return known.get(subject) as Answer;
}
