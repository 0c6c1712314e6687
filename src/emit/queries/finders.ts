import type { Output } from "../output.js";
import { literal } from "../../dts/index.js";
import { constant, filterOf } from "./spelling.js";

type Parameter = "filter" | "id" | "projection" | "update" | "replacement";

/** The methods that find documents: each one's parameters before the options, and Mongoose's name for what it does. */
const FINDERS: [method: string, parameters: Parameter[], operation: string][] = [
  ["find", ["filter", "projection"], "find"],
  ["findOne", ["filter", "projection"], "findOne"],
  ["findById", ["id", "projection"], "findOne"],
  ["findOneAndUpdate", ["filter", "update"], "findOneAndUpdate"],
  ["findByIdAndUpdate", ["id", "update"], "findOneAndUpdate"],
  ["findOneAndReplace", ["filter", "replacement"], "findOneAndReplace"],
  ["findOneAndDelete", ["filter"], "findOneAndDelete"],
  ["findByIdAndDelete", ["id"], "findOneAndDelete"],
];

export const FINDER_NAMES = FINDERS.map(([method]) => method);

/** Where the finders are declared: on a model, or on a query. */
interface Host {
  /** The name of its type parameter for raw data. */
  raw: string;
  /** Its document, raw type, query helpers, lean type and overrides. A query adds its result. */
  types: string[];
  /** The type in `mtgen` that lets a call through. */
  gate: string;
  /** Finders that Mongoose does not declare there. */
  lacks?: string[];
  /** Finders whose last overload in Mongoose leaves the result open, so that a mock may give anything. */
  open?: string[];
}

/**
 * Gives a true type to the calls whose projection, options or query change what is found, and leaves all others to
 * Mongoose.
 *
 * These become each method's last overload, from which TypeScript takes `Parameters<…>`, `bind()` and the type of a
 * mock, for every model. There it reads `Erased` as `unknown`, and so finds a method that takes any `this` and gives
 * what Mongoose's last overload does. In a call `Erased` is its default, and `this` turns other models away.
 * Nothing infers `M`, so it is its constraint: the host's types, where they leave its variance as it is.
 */
export function finderOverloads({ raw, types, gate, lacks = [], open = [] }: Host, output: Output): string[] {
  const spelled: Record<Parameter, string> = {
    filter: filterOf(raw, output),
    id: "any",
    projection: "Fields",
    update: `UpdateQuery<${raw}>`,
    replacement: "object",
  };
  return FINDERS.filter(([method]) => !lacks.includes(method)).map(([method, parameters, operation]) => {
    const projects = parameters.includes("projection");
    const own = [
      "Wanted",
      `M extends [${types.join(", ")}]`,
      ...(projects ? [constant("Fields extends mtgen.Projection = never", output)] : []),
      constant("Given extends mtgen.Options | null = never", output),
      "Erased = never",
    ];
    const call = `M, ${projects ? "Fields" : "never"}, Given, Erased`;
    const all = [
      `this: mtgen.${gate}<${call}>`,
      ...parameters.map((name) => `${name}?: ${spelled[name]}`),
      "options?: Given",
    ];
    const result = ["Wanted", call, literal(operation), ...(open.includes(method) ? ["true"] : [])];
    return `${method}<${own.join(", ")}>(${all.join(", ")}): mtgen.Queried<${result.join(", ")}>;`;
  });
}
