import { type Schema, hasMongoose, leavesOf } from "../../model/index.js";
import { LEAN } from "../fields/views.js";
import type { Output } from "../output.js";
import { literal, union, type Support } from "../../dts/index.js";
import { isHidden } from "./facts.js";

/**
 * Turns a projection into words: `name` includes, `-name` excludes, and `+name` adds a path without deciding
 * between the two. `#name` is a text score, and `=name` any other metadata. `*` is what only the program knows.
 */
const WORDS = [
  'type Projected<Projection, Words = WordsOf<Projection>> = "*" extends Words ? never : Words;',
  `type WordsOf<Given, Parent extends string = "", Whole = Given> = Given extends null | undefined | readonly []
      ? never
      : [Whole] extends [Given]
        ? Given extends string
          ? Words<Given>
          : Given extends readonly [infer First, ...infer Rest]
            ? WordsOf<First> | WordsOf<Rest>
            : Given extends readonly unknown[] | number | boolean
              ? "*"
              : { [Key in keyof Given]-?: Signed<Word<\`\${Parent}\${Key & string}\`> & string, Given[Key]> }[keyof Given]
        : "*";`,
  `type Signed<Path extends string, Value> = (0 extends 1 & Value ? "*" : Path) extends "*" | \`\${string}.$\${string}\`
      ? "*"
      : [Value] extends [0 | false]
        ? \`-\${Path}\`
        : [Value] extends [1 | true | { $elemMatch: unknown }]
          ? Path
          : [Value] extends [{ $meta: infer Kind } | { $slice: unknown }]
            ? \`\${unknown extends Kind ? "+" : Kind extends "textScore" ? "#" : "="}\${Path}\`
            : [Value] extends [object]
              ? WordsOf<Value, \`\${Path}.\`>
              : "*";`,
];

/** Mongoose's own types narrow by an object that is given to `find()`, so that must hold without the flag too. */
export function narrowsByObjects({ settings }: Output): boolean {
  return hasMongoose(settings, 9, 10);
}

export function hasHiddenPaths(output: Output): boolean {
  return hiddenNames(output).length > 0;
}

/** Whether `select()` can change a type in this project. */
export function selectMatters(output: Output): boolean {
  return output.settings.strictSelect || hasHiddenPaths(output);
}

/** `Selection` gives the words that count: all under `strictSelect`, and else those that bring a hidden path back. */
export function projectionTypes(output: Output): Support[] {
  if (output.settings.strictSelect) return ["type Selection<Projection> = Projected<Projection>;", ...WORDS];
  const hidden = hiddenNames(output).map(literal);
  const selection =
    hidden.length === 0
      ? ["type Selection<_Projection> = never;"]
      : [
          "type Selection<Projection> = Shown<Projected<Projection>>;",
          `type Hidden = ${union(hidden)};`,
          `type HiddenAgain<Projection> = [Projected<Projection> & \`-\${Hidden}\`] extends [never] ? never : "";`,
          `type Shown<Word> = Word extends \`-\${string}\`
      ? never
      : Word extends Hidden | \`\${string}\${"+" | "."}\${Hidden}\`
        ? \`+\${Plus<Word> & string}\`
        : never;`,
        ];
  return hidden.length > 0 || narrowsByObjects(output) ? [...selection, ...WORDS] : selection;
}

/** The same choice among words that a schema states. */
export function countingWords(words: readonly string[], output: Output): string[] {
  if (output.settings.strictSelect) return [...words];
  const namesHidden = (path: string): boolean => hiddenNames(output).includes(path.split(".").at(-1)!);
  return words
    .map((word) => word.replace(/^\+/, ""))
    .flatMap((path) => (!path.startsWith("-") && namesHidden(path) ? [`+${path}`] : []));
}

function hiddenNames(output: Output): string[] {
  const namesIn = (schema: Schema): string[] =>
    leavesOf(schema.fields).flatMap(({ field }) =>
      isHidden(field, { schema, view: LEAN, output }) ? [field.name] : [],
    );
  return output.once(hiddenNames, undefined, () =>
    [...new Set([...output.model.schemas.values()].flatMap(namesIn))].sort(),
  );
}
