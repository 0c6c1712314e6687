import { SELECTING_STAGES } from "../../aggregation/index.js";
import { literal, union, type Statement } from "../../dts/index.js";
import type { Output } from "../output.js";
import { STAGE_METHODS } from "./calls.js";
import { MORE } from "./print-pattern.js";

/**
 * The overload of `aggregate()` that looks a pipeline up in `registry`, and the types that it needs.
 *
 * `this` turns away every call that has no row, and so leaves it to Mongoose. So does a type argument, since three
 * are required here. A type that the result is assigned or cast to is inferred as `Wanted`, and kept, as Mongoose does.
 * As the last overload, this is also what `Parameters<…>` and mocks see. There tsc reads `Erased` as `unknown`.
 */
export function declareMachinery(registry: string, output: Output): Statement[] {
  const isOld = output.settings.mongooseMajor < 7;
  const [raw, callback] = isOld ? ["T", " | Callback<any[]>"] : ["TRawDocType", ""];
  const row = `mtgen.RowOf<${registry}, M[0], Pipeline>`;
  const overload = `aggregate<Wanted, Pipeline extends mtgen.Exact[] | [], M extends [${raw}], Erased = never>(
    this: unknown extends Erased ? unknown : [Pipeline] extends [PipelineStage[]] ? mtgen.IfFound<${row}> : never,
    pipeline: unknown extends Erased ? PipelineStage[] : Pipeline,
    options?: (unknown extends Erased ? AggregateOptions : AggregateOptions & { explain?: false })${callback}
  ): unknown extends Erased ? Aggregate<any[]> : mtgen.Aggregation<unknown extends Wanted ? ${row} : Wanted>;`;
  return [
    {
      kind: "machinery",
      home: "mongoose",
      body: [{ head: `interface Model<${raw}>`, members: [PRIMER, overload] }],
    },
    {
      kind: "machinery",
      home: "mtgen",
      body: [EXACT, ...resultTypes(output), ...LOOK_UP_TYPES, ...fittingTypes(output)],
    },
  ];
}

/**
 * No call matches this. tsc resolves a generic call inside an argument, such as `keys.reduce(…)`, only once, for the
 * first overload that it infers from. This has it do so with the type that Mongoose expects.
 */
const PRIMER = `aggregate<_1, _2, _3>(
  this: never, pipeline: PipelineStage[] | (_1 extends _2 ? never : never), options?: AggregateOptions
): Aggregate<any[]>;`;

/** Any value. Where this is expected, tsc infers literal types and tuples, which `const` does only from TypeScript 5.3. */
const EXACT = `type Exact = "" | 0 | boolean | null | undefined | {} | [] | Exact[] | { [key: string]: Exact };`;

/** Mongoose's methods that add a stage return `this`. These come first, and forget the row. */
function resultTypes({ scope }: Output): string[] {
  const methods = `keyof mongoose.Aggregate<any> & (${union(STAGE_METHODS.map(literal))})`;
  return [
    "type Aggregation<Row> = ChainedStages & mongoose.Aggregate<Row[]>;",
    `type ChainedStages = {
      [Method in ${methods}]: (...args: ${scope.global("Parameters")}<mongoose.Aggregate<any>[Method]>) => Aggregation<any>
    };`,
  ];
}

const LOOK_UP_TYPES = [
  // With `infer`, nothing is assignable to this while `Row` depends on a type parameter, as in a generic repository.
  "type IfFound<Row> = Row extends infer _ ? unknown : never;",
  `type RowOf<Models, Raw, Pipeline> = Models extends [{ model: infer Marks; aggregates: infer Table }, ...infer Rest]
      ? [true extends IsMarked<Raw, Marks> ? RowIn<Table, Pipeline> : never] extends [infer Row]
        ? [Row] extends [never] ? RowOf<Rest, Raw, Pipeline> : Row
        : never
      : never;`,
  `type IsMarked<Raw, Mark> = Mark extends { is: infer Own }
      ? [keyof Raw, keyof Own, Raw, Own] extends [keyof Own, keyof Raw, Own, Raw] ? true : false
      : Mark extends { has: infer Has; lacks: infer Lacks }
        ? [Has, Lacks & DeclaredKeys<Raw>] extends [DeclaredKeys<Raw>, never] ? true : false
        : false;`,
  "type DeclaredKeys<Raw> = keyof { [Key in keyof Raw as string extends Key ? never : Key]: 0 };",
  `type RowIn<Table, Pipeline> = Table extends [{ pipeline: infer Pattern; row: infer Row }, ...infer Rest]
      ? Fits<Pipeline, Pattern> extends true ? Row : RowIn<Rest, Pipeline>
      : never;`,
];

/** Assignability will not do: it lets by a further key, and `any`. */
function fittingTypes({ scope }: Output): string[] {
  const stages = [...SELECTING_STAGES.keys()].map((name) => `{ ${name}: unknown }`);
  const leaves = `string | number | boolean | null | ${scope.global("Date")} | mongoose.Types.ObjectId`;
  // Without `strictNullChecks`, which is when null extends 0, tsc widens `null` to `any`.
  return [
    `type SelectingStage = ${union(stages)};`,
    `type Fits<Given, Pattern> = unknown extends Pattern
      ? true
      : 0 extends 1 & Given
        ? [Pattern, null] extends [null, 0] ? true : false
        : [Pattern] extends [${leaves}]
          ? [Given] extends [Pattern] ? true : false
          : Pattern extends unknown[] ? ItemsFit<Given, Pattern> : KeysFit<Given, Pattern>;`,
    `type KeysFit<Given, Pattern> = Given extends object
      ? [keyof Pattern, keyof Given] extends [keyof Given | ${MORE}, ${MORE} extends keyof Pattern ? unknown : keyof Pattern]
        ? true | { [Key in keyof Pattern]: Fits<Given[Key & keyof Given], Pattern[Key]> }[keyof Pattern]
        : false
      : false;`,
    `type ItemsFit<Given, Pattern extends unknown[]> = Pattern extends [infer First, ...infer Rest]
      ? Given extends readonly [infer Item, ...infer Others] ? Fits<Item, First> extends true ? ItemsFit<Others, Rest> : false : false
      : Pattern extends [...infer Rest, infer Last]
        ? Given extends readonly [...infer Others, infer Item] ? Fits<Item, Last> extends true ? ItemsFit<Others, Rest> : false : false
        : Given extends readonly Pattern[number][]
          ? unknown extends Pattern[number] ? true : 0 extends 1 & Given[number] ? false : true
          : false;`,
  ];
}
