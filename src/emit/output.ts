import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { Memo } from "../memo/index.js";
import type { Schema, SchemaId, SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import { embeddersBySchema, type Embedder } from "./declarations/owners.js";
import { arityOf, type Generic } from "./mongoose-generics.js";
import type { Family, NameTable } from "./name-table.js";
import { nameSchemas } from "./names.js";
import { PrintingMemo } from "./printing-memo.js";
import { contentOf, memberTypesOf, withWatchedTypes } from "./schema-content.js";
import { Scope, type Owner } from "./text/scope.js";
import { paragraphs } from "./text/syntax.js";

type ScopeCall = "import" | "canImport" | "configured" | "print";

/** All that a schema's declarations can be printed from and yet be reused. */
interface Source {
  /** What bears on every schema alike. */
  premises(none: ""): unknown;
  schema(id: SchemaId): object | undefined;
  memberTypes(id: SchemaId): unknown;
  names(id: SchemaId): { family: Family; base: Family | undefined; isRoot: boolean };
  model(name: string): SchemaId | undefined;
  embedders(id: SchemaId): Embedder[];
  arity(generic: Generic): number;
  text(file: string): string | undefined;
  global(name: string): string;
  /** Takes the name of a method and its arguments, as JSON. */
  scope(call: string): unknown;
}

/** By the project of one build. */
const partsOfDrafts = new WeakMap<Project, Memo>();

/**
 * What every part of one generated file shares. Printing may use any of it: whatever is not read through the memo's
 * source only keeps that schema's declarations from being reused.
 */
export class Output {
  /** Whether mongoose-lean-virtuals gives `.lean({ virtuals: true })` a meaning for any schema. */
  readonly hasLeanVirtuals: boolean;
  readonly scope: Pick<Scope, ScopeCall | "global" | "compilerOptions">;
  private readonly memo: PrintingMemo<Source>;
  private readonly parts: Memo | undefined;
  private readonly read: Source;
  private readonly whole: {
    model: SchemaModel;
    project: Project;
    names: NameTable;
    scope: Scope;
    diagnostics: Diagnostic[];
    pending: (() => string)[];
  };

  /** Files that are printed for different purposes are remembered apart. */
  constructor(
    model: SchemaModel,
    readonly settings: Settings,
    project: Project,
    private readonly purpose: string,
  ) {
    const names = nameSchemas(model, settings);
    const scope = new Scope(names.pool, model, settings, project);
    const { compilerOptions } = scope;
    const byModelName = new Map(model.models.map(({ name, schema }) => [name, schema]));
    const schemas = new Map(
      [...model.schemas].map(([id, schema]) => [id, withWatchedTypes(schema, () => read.memberTypes(id))]),
    );
    this.whole = { model: { ...model, schemas }, project, names, scope, diagnostics: [], pending: [] };
    this.hasLeanVirtuals = [...model.schemas.values()].some(
      ({ leanVirtuals }) => leanVirtuals === "onRequest",
    );
    if (purpose === "draft" && !partsOfDrafts.has(project)) partsOfDrafts.set(project, new Memo());
    this.parts = partsOfDrafts.get(project);
    let embedders: Map<SchemaId, Embedder[]> | undefined;
    const source: Source = {
      premises: () => [settings, compilerOptions, this.hasLeanVirtuals],
      schema: (id) => (model.schemas.has(id) ? contentOf(model.schemas.get(id)!) : undefined),
      memberTypes: (id) => (model.schemas.has(id) ? memberTypesOf(model.schemas.get(id)!) : undefined),
      names: (id) => ({
        family: names.families.get(id)!,
        base: names.bases.get(id),
        isRoot: names.roots.has(id),
      }),
      model: (name) => byModelName.get(name),
      embedders: (id) => (embedders ??= this.memo.traced(() => embeddersBySchema(this)).answer).get(id) ?? [],
      arity: (generic) => arityOf(generic, settings, project),
      text: (file) => project.text(file),
      global: (name) => scope.global(name),
      scope(call) {
        const [method, ...given] = JSON.parse(call) as [ScopeCall, ...unknown[]];
        return Reflect.apply(
          scope[method],
          scope,
          given.map((each) => each ?? undefined),
        );
      },
    };
    this.memo = new PrintingMemo(source);
    const read = (this.read = this.memo.tracked);
    const call = <Method extends ScopeCall>(method: Method): Scope[Method] =>
      ((...given: unknown[]) => read.scope(JSON.stringify([method, ...given]))) as Scope[Method];
    this.scope = {
      compilerOptions,
      global: read.global,
      import: call("import"),
      canImport: call("canImport"),
      configured: call("configured"),
      print: call("print"),
    };
  }

  get model(): SchemaModel {
    return this.memo.untracked(this.whole.model);
  }

  get project(): Project {
    const { project } = this.whole;
    const get = (_: Project, name: keyof Project): unknown =>
      name === "text" ? this.read.text : this.memo.untracked(project[name]);
    return new Proxy(project, { get });
  }

  get names(): NameTable {
    return this.memo.mutable(this.whole.names);
  }

  /** With the imports and the carried declarations that have been called for. */
  get fileScope(): Scope {
    return this.memo.mutable(this.whole.scope);
  }

  get diagnostics(): Diagnostic[] {
    return this.memo.mutable(this.whole.diagnostics);
  }

  /** Declarations that a field called for on the way, still to be written. */
  get pending(): (() => string)[] {
    return this.memo.mutable(this.whole.pending);
  }

  /** A schema's declarations, followed by the pending ones. */
  section(id: SchemaId, declare: (schema: Schema) => string[]): string {
    return this.memo.reused(this.whole.project.memo, `${this.purpose} ${id}`, () => {
      this.read.premises("");
      const declarations = declare(this.schema(id));
      for (let next; (next = this.whole.pending.shift());) declarations.push(next());
      return paragraphs(declarations);
    });
  }

  /** Some of a schema's declarations. The output has them from the draft, unless they show a type that is inferred. */
  part(name: string, { id }: Schema, declare: () => string[]): string[] {
    if (!this.parts) return declare();
    return this.memo.reused(this.parts, `${name} ${id}`, () => {
      this.read.premises("");
      this.read.schema(id);
      return declare();
    });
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

  /** A further name for a type, beyond those in the table. */
  claim(wanted: string): string {
    return this.names.pool.claim(wanted);
  }

  /** Works out the answer to a question about a subject once in the file. Both are compared by identity. */
  once<Answer>(question: unknown, subject: unknown, answer: () => Answer): Answer {
    return this.memo.once(question, subject, answer);
  }
}
