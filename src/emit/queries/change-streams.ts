import type { Output } from "../output.js";
import { constant } from "./spelling.js";

/**
 * Types the documents in the events of `watch()`. Mongoose types an event as `any`, so all else about it stays `any`,
 * and so does a key that is read before `operationType` has been tested.
 *
 * A call that states a type or goes to one is Mongoose's. A pipeline that does more than pick operations may reshape
 * the events, which then stay `any`.
 */
export function watchOverload(output: Output): string {
  const own = [
    "Wanted",
    "_1",
    "_2",
    constant("Pipeline extends readonly object[] | undefined = []", output),
    constant("Options extends object = {}", output),
    "M extends unknown[] = [THydratedDocumentType]",
  ];
  return `watch<${own.join(", ")}>(
  this: mtgen.IfWatched<Wanted, M, Pipeline>, pipeline?: Pipeline, options?: Options & mtgen.WatchOptions
): mtgen.Watched<Wanted, M[0], Pipeline, Options>;`;
}

export const CHANGE_TYPES = [
  "type WatchOptions = mongoose.mongo.ChangeStreamOptions & { hydrate?: boolean };",
  `type IfWatched<Wanted, M extends unknown[], Pipeline> = unknown extends M[0]
      ? IfErased<M>
      : unknown extends Wanted ? IfKnown<M[0], IfConcrete<Pipeline, {}>> : never;`,
  `type Operations<Pipeline> = Pipeline extends readonly [] | undefined
      ? string
      : Pipeline extends readonly [{ $match: infer Filter }]
        ? keyof Filter extends "operationType" ? Listed<At<Filter, "operationType">> : never
        : never;`,
  'type Listed<Condition> = Condition extends string ? Condition : mongoose.Unpacked<At<Condition, "$in">> & string;',
  `type Watched<Wanted, Doc, Pipeline, Options> = unknown extends Doc | ([Operations<Pipeline>] extends [never] ? unknown : never)
      ? mongoose.mongo.ChangeStream<any, any>
      : [Wanted] extends [never]
        ? Wanted
        : ChangeStreamOf<Options extends { hydrate: true } ? Doc : Stored<Doc>, Operations<Pipeline>, Options>;`,
  // No projection applies to an event, so it has the paths that are not selected by default.
  `type Stored<Doc> = Doc extends Generated
      ? Populated<Doc, Selecting<\`+\${Having<ShapeOf<Doc>["facts"], "hidden">}\`>, "lean">
      : never;`,
  `type ChangeStreamOf<Data, Operation, Options> =
      mongoose.mongo.ChangeStream<Data & {}, Change<mongoose.mongo.ChangeStreamDocument<Data & {}>, Operation, Options>>;`,
  `type Change<Event, Operation, Options> = Event extends { operationType: Operation }
      ? { [Key in keyof Event]: Key extends "operationType" | "documentKey" | \`fullDocument\${string}\` ? Event[Key] : any } &
          ([Event, Options] extends [{ operationType: "update" }, { fullDocument: "required" }] ? { fullDocument: {} } : unknown) &
          mongoose.AnyObject
      : never;`,
];
