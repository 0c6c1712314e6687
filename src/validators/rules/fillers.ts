import type { Schema, SourceRange } from "../../model/index.js";
import type { Project } from "../../project/index.js";

/** `this.slug = …`, `doc.name.first ??= …` and `this.set("slug", …)`. */
const ASSIGNMENT = /[\w$)]\.([\w$.]+)\s*(?:\?\?|\|\|)?=(?![=>])|\.\$?set\(\s*["'`]([\w$.]+)/g;

/**
 * The paths whose value the schema's own code may replace, each with what does so. In a body that is what runs before
 * validation, and in the database what runs after it.
 */
export function fillersOf(schema: Schema, isStored: boolean, project: Project): Map<string, string> {
  const event = isStored ? "save" : "validate";
  const hooks = schema.constraints?.hooks.filter((hook) => hook.event === event) ?? [];
  const virtuals = isStored ? [] : schema.virtuals;
  const functions: [string, SourceRange | undefined][] = [
    ...hooks.map(({ source }): [string, SourceRange | undefined] => [`A pre("${event}") hook`, source]),
    ...virtuals.map(({ name, setter }): [string, SourceRange | undefined] => [
      `The virtual "${name}"`,
      setter?.function,
    ]),
  ];
  return new Map(
    functions.flatMap(([filler, range]) => {
      const code = (range && project.text(range.file)?.slice(range.start, range.end)) ?? "";
      return [...code.matchAll(ASSIGNMENT)].map(([, member, named]) => [(member ?? named)!, filler] as const);
    }),
  );
}
