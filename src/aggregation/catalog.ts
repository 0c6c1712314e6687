import type { MongooseMajor } from "../config/index.js";
import {
  collectionName,
  SCALAR_TYPES,
  type Field,
  type FieldType,
  type Model,
  type Schema,
  type SchemaId,
  type SchemaModel,
} from "../model/index.js";
import { ANY, arrayOf, MISSING, type ObjectShape, type Shape } from "./shape.js";
import { optionsOf, orMissing, orNull, union } from "./unions.js";

/** Whether stored data may lack a field, and whether it may hold null there. */
type Presence = (field: Field, schema: Schema) => { isOptional: boolean; isNullable: boolean };

/** One option of a shape, with a document's fields listed. */
type Expanded = Exclude<Shape, { kind: "document" | "union" }>;

const UNLESS_REQUIRED: Presence = ({ required, role }) => {
  const isOptional = required !== "always" && role !== "id";
  return { isOptional, isNullable: isOptional };
};

/** Undefined where the name could not be worked out. */
export function collectionOf({ name, collection }: Model, major: MongooseMajor): string | undefined {
  if (collection?.kind === "named") return collection.name;
  return collection?.kind === "plural" ? collectionName(name, major) : undefined;
}

/** What the project's collections hold. The model must have been read with its constraints. */
export class Catalog {
  private readonly byCollection = new Map<string | undefined, Model[]>();
  private readonly forms = new Map<SchemaId, ObjectShape[]>();

  constructor(
    private readonly model: SchemaModel,
    private readonly settings: { mongooseMajor: MongooseMajor },
    private readonly presenceOf: Presence = UNLESS_REQUIRED,
  ) {
    for (const each of model.models.filter(({ base }) => !base)) {
      const name = collectionOf(each, settings.mongooseMajor);
      this.byCollection.set(name, [...(this.byCollection.get(name) ?? []), each]);
    }
  }

  /** The rows that `aggregate()` starts from. Mongoose itself keeps a discriminator's model to its own documents. */
  rowsOf(model: Model): Shape {
    if (model.ambiguous || this.isReshaped(model)) return ANY;
    const sharers = model.base ? [] : this.modelsIn(collectionOf(model, this.settings.mongooseMajor));
    const forms = this.formsOf(model.schema);
    const names = new Set(forms.flatMap(({ fields }) => [...fields.keys()]));
    const hasMore = (other: Model): boolean =>
      this.formsOf(other.schema).some(({ fields }) => [...fields.keys()].some((each) => !names.has(each)));
    // Another model writes fields to this collection that this one does not declare.
    if (sharers.some(hasMore)) return union(forms.map((each) => ({ ...each, isOpen: true })));
    return { kind: "document", schema: model.schema };
  }

  /** Whether a hook may add stages, so that the rows are not what the pipeline alone gives. */
  isReshaped({ schema }: Model): boolean {
    return !!this.model.schemas.get(schema)!.constraints?.reshapesAggregates;
  }

  /** The models that are stored in a collection, by its name in the database. Discriminators are left out. */
  modelsIn(collection: string | undefined): Model[] {
    return collection === undefined ? [] : (this.byCollection.get(collection) ?? []);
  }

  documentsIn(collection: string | undefined): Shape {
    const models = this.modelsIn(collection);
    if (models.length === 0) return ANY;
    return union(models.map(({ schema, ambiguous }) => (ambiguous ? ANY : { kind: "document", schema })));
  }

  /** The model whose documents these are, as they are stored. */
  modelOf(shape: Shape): Model | undefined {
    return shape.kind === "document"
      ? this.model.models.find(({ schema }) => schema === shape.schema)
      : undefined;
  }

  /** The options of a shape, with the fields of each document listed. */
  expand(shape: Shape): Expanded[] {
    const options = optionsOf(shape).flatMap((each) =>
      each.kind === "document" ? this.formsOf(each.schema) : each,
    );
    return options as Expanded[];
  }

  /** Changes each option of a shape. A document that stays as it is keeps its name. */
  map(shape: Shape, change: (option: Expanded) => Shape): Shape {
    const options = optionsOf(shape);
    const changed = options.flatMap((option) => {
      const before = this.expand(option);
      const after = before.map(change);
      return areSame(after, before) ? option : after;
    });
    return areSame(changed, options) ? shape : union(changed);
  }

  /** One object for the schema itself, and one for each of its discriminators. */
  private formsOf(id: SchemaId): ObjectShape[] {
    let forms = this.forms.get(id);
    if (!forms) {
      const schema = this.model.schemas.get(id)!;
      const variants = (schema.discriminators?.variants ?? []).flatMap((each) => this.formsOf(each.schema));
      const own = ownFields(schema);
      forms = own ? [this.objectOf(own, schema, []), ...variants] : variants;
      this.forms.set(id, forms);
    }
    return forms;
  }

  private objectOf(fields: readonly Field[], schema: Schema, parents: string[]): ObjectShape {
    const unknownKeys = schema.constraints?.unknownKeys;
    return {
      kind: "object",
      fields: new Map(fields.map((field) => [field.name, this.fieldOf(field, schema, parents)])),
      isOpen: !!schema.incomplete || unknownKeys === "kept" || unknownKeys === "unknown",
    };
  }

  private fieldOf(field: Field, schema: Schema, parents: string[]): Shape {
    // `ownFields` gives this type to a discriminator key that a base's own documents never have.
    if (field.type.kind === "union" && field.type.of.length === 0) return MISSING;
    const { isOptional, isNullable } = this.presenceOf(field, schema);
    return orMissing(orNull(this.valueOf(field.type, field, schema, parents), isNullable), isOptional);
  }

  private valueOf(type: FieldType, field: Field, schema: Schema, parents: string[]): Shape {
    const stored = { schema: schema.id, parents, field, type };
    const elementOf = (of: FieldType): Shape =>
      orNull(
        this.valueOf(of, field, schema, parents),
        of.kind === "scalar" && !!of.enum?.values.includes(null),
      );
    switch (type.kind) {
      case "scalar":
        if (type.name === "Mixed") return type.annotation ? { kind: "opaque", stored } : ANY;
        return SCALAR_TYPES.includes(type.name)
          ? { kind: "scalar", name: type.name, stored }
          : { kind: "opaque", stored };
      case "array":
        return arrayOf(elementOf(type.of));
      case "map":
        return { kind: "map", of: elementOf(type.of) };
      case "nested":
        return this.objectOf(type.fields, schema, [...parents, field.name]);
      case "subdocument":
        return { kind: "document", schema: type.schema };
      case "union":
        return union(type.of.map((each) => this.valueOf(each, field, schema, parents)));
      case "configured":
        return { kind: "opaque", stored };
      case "unknown":
        return ANY;
    }
  }
}

function areSame(shapes: readonly Shape[], others: readonly Shape[]): boolean {
  return shapes.length === others.length && shapes.every((each, index) => each === others[index]);
}

/** A base's key has only the values that no discriminator takes. Undefined where no document can be of the base alone. */
function ownFields({ fields, discriminators }: Schema): readonly Field[] | undefined {
  const key = fields.find(({ name }) => name === discriminators?.key);
  if (key?.type.kind !== "scalar") return fields;
  const taken = new Set([null, ...discriminators!.variants.map(({ value }) => value)]);
  const values = (key.type.enum?.values ?? []).filter((value) => !taken.has(value));
  if (values.length === 0 && (key.required === "always" || key.default === "value")) return undefined;
  const type: FieldType = values.length > 0 ? { ...key.type, enum: { values } } : { kind: "union", of: [] };
  return fields.map((each) => (each === key ? { ...key, type } : each));
}
