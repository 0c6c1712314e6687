import {
  Catalog,
  mayBeMissing,
  nonMissing,
  type ObjectShape,
  type Shape,
  type Stored,
} from "../../aggregation/index.js";
import { arrayOf, block, declareType, key, literal, union, type Statement } from "../../dts/index.js";
import type { Field, Schema, SchemaId } from "../../model/index.js";
import { brandedType } from "../fields/branded-ids.js";
import { valueType } from "../fields/field-types.js";
import { presenceOf } from "../fields/presence.js";
import { holdsRef, schemasInside } from "../fields/reach.js";
import { tableType } from "../fields/type-table.js";
import { LEAN } from "../fields/views.js";
import type { Output } from "../output.js";

/** Prints shapes as stored data, which is lean data with the hidden fields and without anything that Mongoose adds. */
export class RowPrinter {
  readonly catalog: Catalog;
  private readonly names = new Map<SchemaId, string>();
  /** The schemas whose stored data differs from their lean data, and so needs a type of its own. */
  private readonly undeclared: SchemaId[] = [];

  constructor(private readonly output: Output) {
    this.catalog = new Catalog(output.model, output.settings, (field, schema) => {
      const { optional, also } = presenceOf(unhidden(field), { schema, view: LEAN, output });
      return { isOptional: optional, isNullable: also.includes("null") };
    });
  }

  print(shape: Shape): string {
    const { output } = this;
    switch (shape.kind) {
      case "any":
        return "any";
      case "missing":
        return "undefined";
      case "literal":
        return literal(shape.value);
      case "scalar":
        return shape.stored ? this.stored(shape.stored) : tableType(shape.name, LEAN, output)!;
      case "opaque":
        return this.stored(shape.stored);
      case "array":
        return arrayOf(this.print(shape.of));
      case "map":
        return `${output.scope.global("Record")}<string, ${this.print(shape.of)}>`;
      case "document":
        return this.nameOf(shape.schema);
      case "object":
        return this.object(shape);
      case "union": {
        const types = shape.of.map((each) => this.print(each));
        // Code fills an array that the pipeline leaves empty.
        return types.length === 0
          ? "any"
          : union(types.toSorted((a, b) => Number(a === "null") - Number(b === "null")));
      }
    }
  }

  /** The types of stored data that the rows so far have called for. Printing one may call for another. */
  declarations(): Statement[] {
    const declarations: Statement[] = [];
    for (const id of this.undeclared) {
      const type = union(
        this.catalog.expand({ kind: "document", schema: id }).map((each) => this.print(each)),
      );
      const doc = `${this.output.family(this.output.schema(id)).lean} as it is stored, which is how an aggregation sees it.`;
      declarations.push(declareType(this.names.get(id)!, type, doc));
    }
    return declarations;
  }

  private object({ fields, isOpen }: ObjectShape): string {
    const members = [...fields].map(([name, field]) => {
      const isOptional = field.kind !== "any" && mayBeMissing(field);
      return `${key(name)}${isOptional ? "?" : ""}: ${this.print(field.kind === "missing" ? field : nonMissing(field))};`;
    });
    if (isOpen) members.push("[field: string]: any;");
    return members.length === 1 && !members[0]!.includes("\n")
      ? `{ ${members[0]!.slice(0, -1)} }`
      : block(members);
  }

  private stored({ schema, parents, field, type }: Stored): string {
    const { output } = this;
    const place = { schema: output.schema(schema), parents, view: LEAN, output };
    // Under `--refs union`, lean data may hold the document in the place of its id.
    const printed =
      type.kind === "scalar" && type.ref && output.settings.refs === "union"
        ? brandedType(valueType({ ...type, ref: undefined }, field, place), type, field, place)
        : valueType(type, field, place);
    return printed === "unknown" ? "any" : printed;
  }

  private nameOf(id: SchemaId): string {
    const { output } = this;
    if (!this.names.has(id)) {
      const schema = output.schema(id);
      const { lean } = output.family(schema);
      const differs = [schema, ...schemasInside(schema, output)].some((each) => this.differsFromLean(each));
      this.names.set(id, differs ? output.claim(`${lean}Stored`) : lean);
      if (differs) this.undeclared.push(id);
    }
    return this.names.get(id)!;
  }

  private differsFromLean(schema: Schema): boolean {
    const forms = this.catalog.expand({ kind: "document", schema: schema.id });
    return (
      schema.leanVirtuals === "byDefault" ||
      forms.some((each) => each.kind === "object" && each.isOpen) ||
      hasHidden(schema.fields) ||
      (this.output.settings.refs === "union" && holdsRef([schema], () => true))
    );
  }
}

function hasHidden(fields: readonly Field[]): boolean {
  return fields.some(({ selected, type }) => !selected || (type.kind === "nested" && hasHidden(type.fields)));
}

function unhidden(field: Field): Field {
  const { type } = field;
  if (!hasHidden([field])) return field;
  return {
    ...field,
    selected: true,
    type: type.kind === "nested" ? { ...type, fields: type.fields.map(unhidden) } : type,
  };
}
