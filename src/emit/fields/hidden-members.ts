import type { Schema } from "../../model/index.js";
import type { Output } from "../output.js";

/** Members of Mongoose's documents that a schema may also name a path after. */
const OF_DOCUMENTS =
  `baseModelName collection db delete deleteOne depopulate equals errors get getChanges increment init
  invalidate isInit isModified isNew isSelected model modelName overwrite populate populated remove replaceOne save
  schema set update updateOne validate`.split(/\s+/);
const OF_SUBDOCUMENTS = [...OF_DOCUMENTS, "ownerDocument", "parent"];
const ANY = new Set(OF_SUBDOCUMENTS);

/** The members of Mongoose's document that this schema's fields and virtuals hide. */
export function hiddenMembers(schema: Schema, output: Output): string[] {
  const members = output.isRoot(schema) ? OF_DOCUMENTS : OF_SUBDOCUMENTS;
  const hiding = [...schema.fields, ...schema.virtuals].filter(({ name }) => ANY.has(name));
  return hiding.length === 0 ? [] : members.filter((member) => hiding.some(({ name }) => name === member));
}
