import { ts } from "@ts-morph/common";
import type { Family } from "../../emit/index.js";
import type { Field, Member, Model, Schema, Virtual } from "../../model/index.js";
import type { TypeDeclaration } from "../../project/index.js";
import type { StatedTypeFinder } from "../../signatures/index.js";
import type { Edit } from "../rewriting/edits.js";
import { commentEdits } from "./comments.js";
import { classOf, isEditable, nodesAt, presentTypeOf, type Context } from "./context.js";
import { elementOf, fieldFacts, idFacts, refTyping, virtualFacts } from "./facts.js";
import { constituentsOf, handWritten, irreplaceable, roleOf } from "./interfaces.js";
import { injectionEdit, type ModelHolders } from "./model-holders.js";
import type { Fact, Interface, Move } from "./move.js";
import type { Relatives } from "./relatives.js";
import { signatureEdits } from "./signatures.js";
import { modelCalls, modelEdits, schemaEdits, sitesOf, type Site } from "./sites.js";

interface Finders {
  statedTypes: StatedTypeFinder;
  relatives: Relatives;
  holders: ModelHolders;
}

/** A type that the code states. `origin` is its node, where it is derived from something, as `z.infer<…>` is. */
interface Stated {
  type: ts.Type;
  origin?: ts.TypeNode;
}

/** Walks a model's schemas beside the types that are stated for them, and fills in its move. */
export class MoveDescriber {
  private readonly visited = new Set<Schema>();
  /** The fields that have been seen, by location and path. */
  private readonly places = new Set<string>();
  /** The field or function that each member of an interface stands for. */
  private readonly homes = new Map<ts.Node, ts.Node>();

  constructor(
    private readonly move: Move,
    private readonly finders: Finders,
    private readonly context: Context,
  ) {}

  describe(): void {
    const { move } = this;
    for (const model of move.models) this.addModel(model);
    for (const each of move.interfaces) {
      const schema = nodesAt(each.schema.location, this.context)[0];
      const statement = this.editable(ts.findAncestor(schema, ts.isStatement));
      each.commentEdits = commentEdits(each.declaration, this.homes, statement);
      move.files.add(each.declaration.getSourceFile().fileName);
    }
    move.hasEdits ||= move.interfaces.length > 0;
  }

  private addModel(model: Model): void {
    const { move, context } = this;
    const { statedTypes, relatives, holders } = this.finders;
    const schema = context.model.schemas.get(model.schema) as Schema;
    const family = context.names.families.get(schema.id) as Family;
    const source = classOf(schema, context);
    const hasCall = modelCalls(model, context).length > 0;
    const stated = model.fromClass ? [] : sitesOf(statedTypes.ofModel(model, schema), context);
    const sites = [...relatives.recasts(model), ...stated.filter(({ of }) => hasCall || of === "schema")];
    const injections = holders.injectionsOf(model, source);
    const casts = model.fromClass ? holders.castEdits(model, source, family.model) : [];
    const isHeld = injections.length + casts.length > 0;
    move.obstacle ??= obstacleOf(model, isHeld, context);
    move.hasEdits ||= isHeld || model.stated !== undefined || sites.length > 0;
    // Where no injection or cast gets the generated model, the class's type aliases must stay as they are.
    if (model.fromClass && !isHeld) return;

    const written = [
      ...sites.flatMap(({ types }) => types),
      ...injections.flatMap(({ holder }) => holder.type ?? []),
    ];
    const seeds = written.length > 0 || source ? written : relatives.namesakes(schema, family);
    const derived = relatives.builtOn(constituentsOf(seeds, context).declarations, schema, source);
    const ofModel = sites.filter(({ of }) => of === "model");
    if (!model.fromClass && seeds.length > 0)
      move.modelEdits.push(...modelEdits(model, ofModel, family, context));
    move.modelEdits.push(...casts);
    move.injectionEdits.push(...injections.map((each) => injectionEdit(each, family.model)));
    const count = move.interfaces.length;
    const ofClass = source ? [{ type: context.checker.getTypeAtLocation(source) }] : [];
    const ofSchema = sites.filter(({ of }) => of === "schema");
    this.addSchema(schema, ofSchema, [...seeds, ...derived], ofClass);
    const own = move.interfaces.slice(count).filter((each) => each.schema === schema && !each.path);
    const known = [...own.map(({ declaration }) => declaration), ...(source ? [source] : [])];
    move.usageEdits.push(...relatives.usageEdits(model, known, family));
  }

  /** `seeds` are the type nodes and declarations from which the schema's interfaces are found. */
  private addSchema(schema: Schema, sites: Site[], seeds: ts.Node[], inherited: Stated[]): void {
    const { move, context } = this;
    const { checker, names } = context;
    if (this.visited.has(schema)) return;
    this.visited.add(schema);
    const family = names.families.get(schema.id) as Family;
    const base = names.bases.get(schema.id);
    const edits = schemaEdits(schema, sites, names.roots.has(schema.id) ? family.schema : undefined, context);
    for (const typing of ["annotated", "inferred", "any"] as const)
      move.schemaEdits[typing].push(...edits[typing]);

    const { declarations, others } = constituentsOf(seeds, context);
    for (const declaration of declarations) {
      const role = roleOf(checker.getTypeAtLocation(declaration), schema);
      // The base's own interface is one alternative of the generated union.
      const isData = role === "lean" || role === "document";
      if (role) this.addInterface({ declaration, role, schema, family: (isData && base) || family });
    }
    for (const node of others) {
      const found = irreplaceable(node, context);
      if (found && roleOf(checker.getTypeAtLocation(node), schema)) move.irreplaceable.set(...found);
    }
    const stated: Stated[] = [
      ...declarations.map((declaration) => ({ type: checker.getTypeAtLocation(declaration) })),
      ...others.map((origin) => ({ type: checker.getTypeAtLocation(origin), origin })),
      ...inherited,
    ];
    const isModel = ({ type }: Stated): boolean => ["model", "schema"].includes(roleOf(type, schema) ?? "");
    const ofDocuments = stated.filter((each) => !isModel(each));
    this.addFields(schema, schema.fields, [], ofDocuments);
    for (const member of [...schema.methods, ...schema.queries, ...schema.virtuals])
      this.addMember(member, ofDocuments);
    for (const member of schema.statics) this.addMember(member, stated);
    for (const virtual of schema.virtuals) {
      const [property] = ofDocuments.flatMap(({ type }) => type.getProperty(virtual.name) ?? []);
      const key = `${schema.id}.${virtual.name}`;
      if (property) this.addFacts(virtualFacts({ key, property }, virtual, context), schema);
    }
    if (stated.length > 0) move.facts.push(...idFacts(schema, context));
    for (const { schema: id } of schema.discriminators?.variants ?? [])
      if (!names.roots.has(id)) this.addSubdocument(id, undefined);
  }

  /** A decorated class needs no `narrower` fact, since the generated types take its properties' types already. */
  private addFacts(facts: Fact[], { className }: Schema): void {
    this.move.facts.push(...facts.filter(({ kind }) => className === undefined || kind !== "narrower"));
  }

  private addInterface(found: Omit<Interface, "commentEdits">): void {
    const isKnown = this.move.interfaces.some(({ declaration }) => declaration === found.declaration);
    // A class may implement the interface, or give it to a property, and the schema is read from the class.
    const isPartOfClass = found.schema.className !== undefined && found.role === "lean";
    if (!isKnown && !isPartOfClass) this.move.interfaces.push({ ...found, commentEdits: [] });
  }

  private addFields(schema: Schema, fields: Field[], path: string[], stated: Stated[]): void {
    const { move, context } = this;
    for (const field of fields) {
      const key = [schema.id, ...path, field.name].join(".");
      const holders = stated.filter(({ type }) => type.getProperty(field.name));
      const property = holders[0]?.type.getProperty(field.name);
      const origin = path.length === 0 ? holders.find((each) => each.origin)?.origin : undefined;
      // A discriminator's inherited fields follow those of its base.
      const place = JSON.stringify([field.location, path, field.name]);
      const isInherited =
        move.models.some(({ base, schema: id }) => base && id === schema.id) && this.places.has(place);
      this.places.add(place);
      if (property && !isInherited) {
        const home = nodesAt(field.location, context).find(ts.isObjectLiteralElement);
        for (const { type } of holders) this.noteHome(type.getProperty(field.name), home);
        this.addFacts(fieldFacts({ key, property, origin }, field, context), schema);
        move.refs.add(refTyping(field, property, context));
      }
      this.addInside(schema, field, path, property);
    }
  }

  private addInside(schema: Schema, field: Field, path: string[], property: ts.Symbol | undefined): void {
    const { checker, names } = this.context;
    let stored = field.type;
    let type = property && presentTypeOf(property, this.context);
    for (; stored.kind === "array" || stored.kind === "map"; stored = stored.of)
      type &&= elementOf(type, checker);
    if (stored.kind === "subdocument") this.addSubdocument(stored.schema, type);
    if (stored.kind !== "nested") return;
    const inner = [...path, field.name];
    const declaration = type && this.declarationOf(type);
    const family = names.bases.get(schema.id) ?? (names.families.get(schema.id) as Family);
    if (declaration) this.addInterface({ declaration, role: "lean", schema, family, path: inner });
    this.addFields(schema, stored.fields, inner, type ? [{ type }] : []);
  }

  private addSubdocument(id: string, type: ts.Type | undefined): void {
    const { context, finders } = this;
    const schema = context.model.schemas.get(id) as Schema;
    const stated = sitesOf(finders.statedTypes.ofSchema(schema), context);
    const sites = stated.filter(({ holder }) => this.editable(holder));
    const parts = type ? [type, ...(type.isIntersection() ? type.types : [])] : [];
    const named = parts.flatMap((each) => this.declarationOf(each) ?? []);
    this.addSchema(schema, sites, [...named, ...sites.flatMap(({ types }) => types)], type ? [{ type }] : []);
  }

  private declarationOf(type: ts.Type): TypeDeclaration | undefined {
    return handWritten(type.aliasSymbol ?? type.getSymbol(), this.context);
  }

  private addMember(member: Member | Virtual, stated: Stated[]): void {
    const properties = stated.flatMap(({ type }) => type.getProperty(member.name) ?? []);
    const own = properties.find(({ declarations }) => declarations?.some((each) => this.editable(each)));
    if (!own) return;
    const nodes = nodesAt(member.location, this.context);
    const home = nodes.find((node) => ts.isStatement(node) || ts.isObjectLiteralElement(node));
    this.noteHome(own, home);
    if (!("source" in member)) return;
    const edits = (mode: "filled" | "replaced"): Edit[] => signatureEdits(member, own, mode, this.context);
    this.move.signatures.push({ name: member.name, filled: edits("filled"), replaced: edits("replaced") });
  }

  private noteHome(property: ts.Symbol | undefined, home: ts.Node | undefined): void {
    if (home && this.editable(home))
      for (const each of property?.declarations ?? []) this.homes.set(each, home);
  }

  private editable(node: ts.Node | undefined): ts.Node | undefined {
    return node && isEditable(node.getSourceFile().fileName, this.context) ? node : undefined;
  }
}

function obstacleOf(model: Model, isHeld: boolean, context: Context): string | undefined {
  const files = (model.stated ?? []).map(({ range }) => range.file);
  if (model.ambiguous && (model.stated || isHeld)) return "different schemas are registered under its name";
  if (files.some((file) => !isEditable(file, context)))
    return "its type is stated outside this package's TypeScript files";
  if (files.some((file) => !context.program.getSourceFile(file)))
    return "the tsconfig does not include it: name one that does with --project";
  return undefined;
}
