import type { TypeName, TypeText } from "../../model/index.js";
import type { Place } from "./field-types.js";

/** Globals that exist without Node's types and look the same after `JSON.stringify`. */
const PLAIN_GLOBALS = new Set(["Array", "ReadonlyArray", "Record", "Partial", "Readonly"]);

/** A type from the user's code. Undefined under `--no-mongoose` where it names something that may need Mongoose or Node. */
export function writtenType(text: TypeText, { schema, output }: Place): string | undefined {
  const { settings, scope } = output;
  if (settings.importMongoose) return scope.print(text, output.owner(schema));
  const parts = withIdsAsStrings(text).map((part) => {
    if (typeof part === "string") return part;
    if (part.kind !== "global") return undefined;
    if (part.name === "Date") return settings.datesAsStrings ? "string" : part;
    return PLAIN_GLOBALS.has(part.name) ? part : undefined;
  });
  return parts.every((part) => part !== undefined) ? scope.print(parts, output.owner(schema)) : undefined;
}

export function withIdsAsStrings(text: TypeText): TypeText {
  const isMongooses = (part: string | TypeName | undefined): boolean =>
    typeof part === "object" &&
    part.kind === "import" &&
    "package" in part.from &&
    part.from.package === "mongoose";
  const isId = (index: number): boolean => {
    const rest = text[index + 1];
    return isMongooses(text[index]) && typeof rest === "string" && /^\.ObjectId\b/.test(rest);
  };
  return text.map((part, index) =>
    isId(index) ? "string" : isId(index - 1) ? (part as string).slice(".ObjectId".length) : part,
  );
}
