import type { Data } from "../../aggregation/index.js";
import { entriesOf, isOpen, itemsOf } from "../data.js";
import { schemaOf, type Check } from "../findings.js";
import type { Operation } from "../operation.js";
import { topOf } from "../paths.js";
import { isStrict, strictQueryOf } from "../strictness.js";
import { checkWritten } from "./documents.js";
import { checkFilter } from "./filters.js";
import { checkPopulate } from "./populate.js";
import { checkDistinct, checkProjection, checkSort } from "./projections.js";
import { checkUpdate } from "./updates.js";

/** `isOnModel` is false for a call on a document or on a query that was begun elsewhere. */
export function checkOperation(check: Check, operation: Operation, isOnModel: boolean): void {
  const { filters, updates, documents, method } = operation;
  const schema = schemaOf(check);
  // Mongoose casts by a discriminator's schema only where its key is given.
  const key = schema.discriminators?.key;
  const isBaseOnly = (given: Data[]): boolean =>
    check.isExactModel && !!key && !given.some((each) => mayName(each, key));

  const isAlone =
    isOnModel && filters.length === 1 && !isOpen(filters[0]) && entriesOf(filters[0]).length === 1;
  const places = [topOf(schema, isBaseOnly(filters) && isStrict(strictQueryOf(check, schema)))];
  for (const filter of filters) checkFilter(check, { places, prefix: "", isCast: true, isAlone }, filter);
  for (const update of updates)
    checkUpdate(check, topOf(schema, isBaseOnly([...filters, ...updates])), update);
  // Under `lean`, `insertMany` sends the documents as they are.
  for (const document of method === "insertMany" && check.options.mayHave("lean") ? [] : documents) {
    const top = topOf(schema, isBaseOnly([...filters, document]));
    checkWritten(check, { places: [top], prefix: "", isUpdate: false }, document);
  }
  for (const projection of operation.projections) checkProjection(check, projection);
  for (const order of operation.sorts) checkSort(check, order);
  for (const path of operation.distinct) checkDistinct(check, path);
  for (const args of operation.populates) checkPopulate(check, args, !(isOnModel && method === "populate"));
}

/** Whether a filter, an update or a document may have this key, at its top or inside an operator. */
function mayName(data: Data, key: string): boolean {
  return (
    isOpen(data) ||
    itemsOf(data).some((item) => mayName(item, key)) ||
    entriesOf(data).some(
      (entry) => entry.key === key || (entry.key.startsWith("$") && mayName(entry.value, key)),
    )
  );
}
