import type { ts } from "@ts-morph/common";
import type { Member, Model, SchemaModel, SourceRange } from "../model/index.js";
import { UNKNOWN, UNREAD, type Tied, type Value } from "./values.js";

/** Finds the model that a name or a piece of syntax stands for. */
export class ModelIndex {
  /** The files that register a model. */
  readonly files: string[];
  private readonly byName: Map<string, Model>;
  private readonly byRegistration = new Map<string, Set<Model>>();
  private readonly byDeclaration = new Map<string, Set<Model>>();
  private readonly byClass = new Map<string, Set<Model>>();
  private readonly byMember = new Map<string, Set<Model>>();
  private readonly memberKinds = new Map<string, Tied["kind"]>();

  constructor(readonly schemaModel: SchemaModel) {
    const { models, schemas } = schemaModel;
    this.byName = new Map(models.map((model) => [model.name, model]));
    const files = new Set<string>();
    for (const model of models) {
      const schema = schemas.get(model.schema)!;
      for (const { call, from } of model.registrations) {
        add(this.byRegistration, keyOf(call), model);
        files.add(call.file).add(from);
      }
      for (const range of schema.declarations) add(this.byDeclaration, keyOf(range), model);
      if (schema.className) add(this.byClass, `${schema.location.file} ${schema.className}`, model);
      this.addMembers(model, schema.statics, "model");
      this.addMembers(model, schema.methods, "document");
      this.addMembers(model, schema.queries, "query");
    }
    this.files = [...files];
  }

  /** A name under which different schemas are registered does not tell which is meant. */
  named(name: string | undefined): Value {
    if (name === undefined) return UNKNOWN;
    const model = this.byName.get(name);
    return model && !model.ambiguous ? { kind: "model", model } : UNREAD;
  }

  /** The models that a call registers: several where it is in a helper. */
  registeredBy(call: ts.Node): Model[] {
    return [...(this.byRegistration.get(keyOfNode(call)) ?? [])];
  }

  /** The model of a `new Schema(…)`, or of the variable that holds it. */
  ofSchema(node: ts.Node): Model | undefined {
    return only(this.byDeclaration.get(keyOfNode(node)));
  }

  ofClass(node: ts.ClassLikeDeclaration): Model | undefined {
    return only(this.byClass.get(`${node.getSourceFile().fileName} ${node.name?.text}`));
  }

  /** What `this` is in a static, a method or a query helper. Unknown where several models share the function. */
  selfOf(node: ts.Node): Value | undefined {
    const key = keyOfNode(node);
    const [kind, model] = [this.memberKinds.get(key), only(this.byMember.get(key))];
    return kind && (model ? { kind, model, mayBeVariant: true } : UNKNOWN);
  }

  hasStatic(model: Model, name: string): boolean {
    return this.schemaModel.schemas.get(model.schema)!.statics.some((each) => each.name === name);
  }

  private addMembers(model: Model, members: Member[], kind: Tied["kind"]): void {
    for (const range of members.flatMap(({ source }) => source?.function ?? [])) {
      add(this.byMember, keyOf(range), model);
      this.memberKinds.set(keyOf(range), kind);
    }
  }
}

/** The one model among these, where a discriminator counts as its base. */
export function only(models: Iterable<Model> = []): Model | undefined {
  const all = [...new Set(models)];
  const own = all.filter(({ base }) => !all.some(({ name }) => name === base));
  return own.length === 1 ? own[0] : undefined;
}

function add(table: Map<string, Set<Model>>, key: string, model: Model): void {
  table.set(key, (table.get(key) ?? new Set<Model>()).add(model));
}

function keyOf({ file, start, end }: SourceRange): string {
  return `${start} ${end} ${file}`;
}

function keyOfNode(node: ts.Node): string {
  const source = node.getSourceFile();
  return keyOf({ file: source.fileName, start: node.getStart(source), end: node.end });
}
