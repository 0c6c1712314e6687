import type { Output } from "../output.js";

/** The type parameters of Mongoose's documents that the output gives, each with Mongoose's default. */
const PARAMETERS = ["Id", "Helpers", "Raw", "Virtuals = {}"];

/**
 * Mongoose's three kinds of document, with a name for the overloads of `toObject()` and `toJSON()`. A spread copies
 * those methods, since the output adds to them, and spelled out in a declaration file they are past tsc's limit.
 */
export function baseDocuments(output: Output): string[] {
  const hasSubdocuments = [...output.model.schemas.values()].some((schema) => !output.isRoot(schema));
  const kinds = hasSubdocuments
    ? (["Document", "Subdocument", "ArraySubdocument"] as const)
    : (["Document"] as const);
  const declarations = kinds.flatMap((kind) => {
    const parameters = PARAMETERS.slice(0, output.arity(kind));
    const declared = `<${parameters.join(", ")}>`;
    const given = `<${parameters.map((each) => each.split(" ")[0]).join(", ")}>`;
    const theirs = `mongoose.${kind === "Document" ? "" : "Types."}${kind}${given}`;
    return [
      `interface ${kind}${declared} extends ${theirs} { toObject: ${kind}ToObject${given}; toJSON: ${kind}ToJSON${given} }`,
      `interface ${kind}ToObject${declared} extends Itself<${theirs}["toObject"]> {}`,
      `interface ${kind}ToJSON${declared} extends Itself<${theirs}["toJSON"]> {}`,
    ];
  });
  return ["type Itself<Type> = Type;", ...declarations];
}
