import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { asPrinted, type Statement } from "../dts/index.js";
import type { Schema, SchemaId, SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import type { Embedder } from "./declarations/owners.js";
import { DependencyTracker, type Purpose } from "./dependency-tracker.js";
import { lookupsIn, SCOPE_METHODS, type Lookups, type ScopeMethod } from "./lookups.js";
import type { Generic } from "./mongoose-generics.js";
import type { Family, NameTable } from "./name-table.js";
import { nameSchemas } from "./names.js";
import { FileScope, type Owner } from "./text/file-scope.js";

/**
 * What the rules of the emitter know of the file that they write. They may use any of it: `model`, `names`,
 * `fileScope`, `diagnostics` and `pending` only keep that part of a schema's declarations out of the cache.
 */
export class Output {
  /** Whether mongoose-lean-virtuals gives `.lean({ virtuals: true })` a meaning for any schema. */
  readonly hasLeanVirtuals: boolean;
  readonly infersSchemaTypes: boolean;
  readonly scope: Pick<FileScope, ScopeMethod | "global" | "compilerOptions">;
  /** Whether a later stage looks into unchanged declarations. If none does, the cache holds only their text. */
  private readonly cachesMembers: boolean;
  private readonly tracker: DependencyTracker;
  private readonly read: Lookups;
  private readonly whole: Pick<Output, "model" | "names" | "fileScope" | "diagnostics" | "pending">;

  constructor(
    model: SchemaModel,
    readonly settings: Settings,
    project: Project,
    purpose: Purpose,
  ) {
    const names = nameSchemas(model, settings);
    const scope = new FileScope(names.pool, model, settings, project);
    const hasLeanVirtuals = [...model.schemas.values()].some(
      ({ leanVirtuals }) => leanVirtuals === "onRequest",
    );
    const given = lookupsIn({ model, settings, project, names, scope, hasLeanVirtuals });
    this.tracker = new DependencyTracker(given, model.schemas, project.memo, purpose);
    const { lookups, schemas } = this.tracker;
    this.read = lookups;
    this.cachesMembers = purpose === "draft" || settings.declarationMap || !!model.mergedInterfaces?.length;
    this.hasLeanVirtuals = hasLeanVirtuals;
    this.infersSchemaTypes = !!model.infersSchemaTypes;
    this.whole = { model: { ...model, schemas }, names, fileScope: scope, diagnostics: [], pending: [] };
    const calls = SCOPE_METHODS.map((method) => [
      method,
      (...parameters: unknown[]) => lookups.scope(JSON.stringify([method, ...parameters])),
    ]);
    this.scope = {
      ...Object.fromEntries(calls),
      compilerOptions: scope.compilerOptions,
      global: lookups.global,
    };
  }

  get model(): SchemaModel {
    return this.tracker.untracked(this.whole.model);
  }

  get names(): NameTable {
    return this.tracker.mutable(this.whole.names);
  }

  /** With the imports and the carried declarations that have been called for. */
  get fileScope(): FileScope {
    return this.tracker.mutable(this.whole.fileScope);
  }

  get diagnostics(): Diagnostic[] {
    return this.tracker.mutable(this.whole.diagnostics);
  }

  /** Declarations that a field called for on the way, still to be made. */
  get pending(): (() => Statement[])[] {
    return this.tracker.mutable(this.whole.pending);
  }

  /** Some of a schema's declarations, which are made again only when something that `declare` has read changes. */
  part(name: string, { id }: Schema, declare: () => Statement[]): Statement[] {
    let fresh: Statement[] | undefined;
    const cached = this.tracker.cached(name, id, () => {
      fresh = declare();
      return this.cachesMembers ? fresh : fresh.map(asPrinted);
    });
    return fresh ?? cached;
  }

  /** Makes the declarations that this schema's fields have called for. */
  declarePending(schema: Schema): Statement[] {
    const statements: Statement[] = [];
    while (this.whole.pending.length > 0)
      statements.push(...this.part("pending", schema, () => this.pending.shift()!()));
    return statements;
  }

  idOfModel(name: string): SchemaId | undefined {
    return this.read.model(name);
  }

  schema(id: SchemaId): Schema {
    this.read.schema(id);
    return this.whole.model.schemas.get(id)!;
  }

  schemasOf(modelNames: readonly string[]): Schema[] {
    return modelNames.flatMap((name) => {
      const id = this.idOfModel(name);
      return id === undefined ? [] : [this.schema(id)];
    });
  }

  /** The documents of these models. To name them is not to depend on what they hold. */
  documentsOf(modelNames: readonly string[]): string[] {
    return modelNames.flatMap((name) => this.documentOf(name) ?? []);
  }

  documentOf(modelName: string): string | undefined {
    const id = this.idOfModel(modelName);
    return id === undefined ? undefined : this.read.names(id).family.document;
  }

  embeddersOf(id: SchemaId): Embedder[] {
    return this.read.embedders(id);
  }

  family({ id }: Schema): Family {
    return this.read.names(id).family;
  }

  /** The names of the schema's own types, which for the base of discriminators are not those of the unions. */
  ownFamily(schema: Schema): Family {
    return this.read.names(schema.id).base ?? this.family(schema);
  }

  isRoot({ id }: Schema): boolean {
    return this.read.names(id).isRoot;
  }

  owner(schema: Schema): Owner {
    const { lean, document, object, json, model, query } = this.family(schema);
    if (this.isRoot(schema)) return { lean, document, object, json, model, query };
    return { lean, document, object, json, model: "mongoose.Model<any>", query: "mongoose.Query<any, any>" };
  }

  arity(generic: Generic): number {
    return this.read.arity(generic);
  }

  /** The names that the installed Mongoose gives them. Undefined where the target major is not installed. */
  typeParameters(generic: Generic): string[] | undefined {
    return this.read.typeParameters(generic);
  }

  /** A further name for a type, beyond those in the table. */
  claim(wanted: string): string {
    return this.names.pool.claim(wanted);
  }

  /** Computes a value once in the file for each `kind` and `key`, which are compared by identity. */
  once<Value>(kind: unknown, key: unknown, compute: () => Value): Value {
    return this.tracker.once(kind, key, compute);
  }
}
