import { CODES } from "../../diagnostics/index.js";
import type { SchemaModel } from "../../model/index.js";
import { findingAt, type Finding } from "../findings.js";
import { resolvePath, topOf } from "../paths.js";
import { isStrict } from "../strictness.js";

/** The keys of `schema.index()` that no schema with that index has: a plugin or a base class may serve several. */
export function checkIndexes(model: SchemaModel): Finding[] {
  const findings = new Map<string, Finding>();
  const accepted = new Set<string>();
  for (const schema of model.schemas.values()) {
    for (const { path, location } of schema.constraints?.queries.indexed ?? []) {
      const site = JSON.stringify([path, location]);
      const found = resolvePath(model, [topOf(schema)], path.replace(/\.?\$\*\*$/, "") || "_id");
      if (found.kind !== "missing" || !isStrict(found.holder.schema.constraints!.unknownKeys)) {
        accepted.add(site);
      } else if (!findings.has(site)) {
        const name = model.models.find((each) => each.schema === schema.id)?.name ?? schema.id;
        const message = `${name} has no path "${path}": the index is built on a field that no document has`;
        const problem = { code: CODES.unknownReadPath, message, written: path, meant: found.nearest };
        findings.set(site, findingAt(location, problem));
      }
    }
  }
  return [...findings].flatMap(([site, finding]) => (accepted.has(site) ? [] : [finding]));
}
