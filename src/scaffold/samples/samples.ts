import { basename } from "node:path";
import type { Location } from "../../diagnostics/index.js";
import { brokenInput, garbledInput, isGarbled, type Input } from "../input.js";
import { entityName, isCollectionName } from "../names.js";
import { startOf, type Note } from "../notes.js";
import type { ModelPlan } from "../plan.js";
import { partsOf } from "./envelopes.js";
import { inferModel, scalarTypeOf } from "./infer.js";
import type { Sample } from "./records.js";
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

  constructor(
    private readonly chosenName: string | undefined,
    private readonly note: Note,
  ) {}

  read(input: Input): void {
    const stem = stemOf(input.file);
    const start = startOf(input.file);
    const ownName = this.chosenName ?? entityName(stem);
    /** The model that each key of an envelope gave. */
    const opened = new Map<string, string>();
    let count = 0;
    for (const parts of partsOf(input, this.chosenName ?? stem, (message) => this.note(start, message))) {
      for (const { path, name: key, records } of parts) {
        const isNamedByKey = key !== undefined && (parts.length > 1 || !this.chosenName);
        const name = isNamedByKey ? entityName(key) : ownName;
        if (path.length > 0) opened.set(path.join("."), name);
        for (const sample of records) this.add(name, isNamedByKey ? key : stem, sample, input);
        count += records.length;
      }
    }
    if (count === 0) throw brokenInput("This file holds no record.", start);
    for (const [path, name] of opened) {
      const message = this.byModel.has(name)
        ? `${name} is made from what is under ${path}, and what stands beside that is left out.`
        : `There is no record under ${path}, so it gets no model.`;
      this.note(start, message, { hint: "If the whole object is one record, put it in an array." });
    }
  }

  plan(major: number): ModelPlan[] {
    const targets = [...this.byModel].map(([name, { shape, ids }]): Target => {
      const id = shape.fields.get("_id");
      return { name, ids, idType: id ? scalarTypeOf(id, major) : "ObjectId" };
    });
    return [...this.byModel].map(([name, { shape, start, stem }]) => {
      rejectGarbledKeys(shape, start);
      const note = (path: string[], message: string): void =>
        this.note(start, message, { path: path.join(".") });
      // Mongoose would call the collection of `order_items.json` "orderitems", and find nothing in it.
      const isExport = shape.fields.has("_id") && entityName(stem) === name && isCollectionName(stem);
      const collection = isExport && /[^a-z].*s$/.test(stem) ? stem : undefined;
      return { name, collection, schema: inferModel(shape, name, { major, targets, note }) };
    });
  }

  private add(name: string, stem: string, sample: Sample, input: Input): void {
    let collection = this.byModel.get(name);
    if (!collection) {
      collection = { shape: new Shape(), ids: new Set(), start: startOf(input.file), stem };
      this.byModel.set(name, collection);
    }
    collection.shape.add(sample);
    noteId(collection.ids, sample);
    if (collection.shape.fields.size > MAX_FIELDS) {
      const hint = "If its keys are ids, give the values alone, as jq '.[]' does.";
      throw brokenInput(`With this record the model has over ${MAX_FIELDS} fields.`, input.locate(), hint);
    }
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
