import { basename } from "node:path";
import { CODES, type Diagnostic, type Location } from "../../diagnostics/index.js";
import { brokenInput, garbledInput, isGarbled, type Input } from "../input.js";
import { entityName, isCollectionName } from "../names.js";
import type { ModelPlan } from "../plan.js";
import { inferSchema, scalarTypeOf } from "./infer.js";
import { recordsOf } from "./records.js";
import { noteId, type Target } from "./refs.js";
import { Shape } from "./shape.js";

const MAX_FIELDS = 5000;

interface Collection {
  shape: Shape;
  ids: Target["ids"];
  start: Location;
  stem: string;
}

/** Gathers samples by model. Files that give one name, such as the parts of an export, are merged. */
export class Samples {
  private readonly byModel = new Map<string, Collection>();

  constructor(private readonly chosenName: string | undefined) {}

  read(input: Input): void {
    const stem = stemOf(input.file);
    const name = this.chosenName ?? entityName(stem);
    const start = { file: input.file, line: 1, column: 1 };
    const collection = this.byModel.get(name) ?? { shape: new Shape(), ids: new Set(), start, stem };
    this.byModel.set(name, collection);
    const { shape, ids } = collection;
    const before = shape.count;
    for (const sample of recordsOf(input)) {
      shape.add(sample);
      noteId(ids, sample);
      if (shape.fields.size > MAX_FIELDS) {
        const hint = "If its keys are ids, give the values alone, as jq '.[]' does.";
        throw brokenInput(`With this record the model has over ${MAX_FIELDS} fields.`, input.locate(), hint);
      }
    }
    if (shape.count === before) throw brokenInput("This file holds no record.", start);
  }

  plan(major: number, notes: Diagnostic[]): ModelPlan[] {
    const targets = [...this.byModel].map(([name, { shape, ids }]): Target => {
      const id = shape.fields.get("_id");
      return { name, ids, idType: id ? scalarTypeOf(id, major) : "ObjectId" };
    });
    return [...this.byModel].map(([name, { shape, start, stem }]) => {
      rejectGarbledKeys(shape, start);
      const note = (path: string[], message: string): void =>
        void notes.push({
          severity: "note",
          code: CODES.notCarriedOver,
          message,
          location: start,
          path: path.join("."),
        });
      // Mongoose would call the collection of `order_items.json` "orderitems", and find nothing in it.
      const isExport = shape.fields.has("_id") && entityName(stem) === name && isCollectionName(stem);
      const collection = isExport && /[^a-z].*s$/.test(stem) ? stem : undefined;
      return { name, collection, schema: inferSchema(shape, [name], { major, targets, note }) };
    });
  }
}

/** `shop.users.json`, as Compass names an export, and `users-2.jsonl` both give `users`. */
function stemOf(file: string): string {
  const parts = basename(file)
    .replace(/(?<=.)\.\w+$/, "")
    .replace(/(?<=\p{L})(?:[ ._-]+\(?\d+\)?)+$/u, "")
    .split(".");
  return (
    parts.findLast((part) => !/^(samples?|examples?|export|dump|seed|data|e?json|mongosh)$/i.test(part)) ??
    parts[0]!
  );
}

function rejectGarbledKeys({ fields, elements, entries }: Shape, location: Location): void {
  const garbled = [...fields.keys()].find(isGarbled);
  if (garbled) throw garbledInput(garbled, location);
  for (const inner of [...fields.values(), elements, entries]) if (inner) rejectGarbledKeys(inner, location);
}
