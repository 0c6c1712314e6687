import type { Output } from "../output.js";
import { literal, union, type Support } from "../../dts/index.js";

/** The operations whose hooks are a query's, unless the options say otherwise. */
const OPERATIONS =
  `find findOne findOneAndUpdate findOneAndReplace findOneAndDelete countDocuments estimatedDocumentCount distinct
  updateOne updateMany replaceOne deleteOne deleteMany`.split(/\s+/);

/**
 * In the query hooks of an annotated schema, types `this.model` and the result. All else about the query stays as
 * loose as Mongoose has it. A hook that annotates its `this` or its result keeps that type: tsc settles a function's
 * parameters by the first overload that it tries, so these must not turn such a hook down.
 */
export function hookOverloads(output: Output): Support[] {
  if (output.arity("Schema") < 9) return [];
  const own = "Virtuals, Method, This = mtgen.HookQuery<mtgen.ModelIn<Virtuals>>";
  const head = "this: { virtuals: Virtuals }, method: mtgen.IfQueryHook<Virtuals, Method>";
  const options = "options: mtgen.HookOptions<Virtuals>";
  const pre = "hook: mtgen.Hook<Virtuals, PreMiddlewareFunction<This>>";
  const post = "hook: mtgen.Hook<Virtuals, PostMiddlewareFunction<This, Result>>";
  const result = "Result = mtgen.HookResult<Method, mtgen.DocumentOf<mtgen.ModelIn<Virtuals>>>";
  const members = [
    `pre<${own}>(${head}, ${options}, ${pre}): this;`,
    `pre<${own}>(${head}, ${pre}): this;`,
    `post<${own}, ${result}>(${head}, ${post}): this;`,
    `post<${own}, ${result}>(${head}, ${options}, ${post}): this;`,
  ];
  return [{ head: "interface Schema", members }];
}

export function hookTypes(output: Output): string[] {
  if (output.arity("Schema") < 9) return [];
  return [
    "type ModelIn<Virtuals> = Virtuals extends Annotated<infer Model> ? Model : never;",
    `type QueryHook = ${union(OPERATIONS.map(literal))};`,
    `type IfQueryHook<Virtuals, Method> = unknown extends Virtuals
      ? unknown extends Method ? any : never
      : "~annotated" extends keyof Virtuals
        ? string extends keyof Virtuals ? never : (Method & QueryHook) | (Method & QueryHook)[]
        : never;`,
    "type Hook<Virtuals, Typed> = unknown extends Virtuals ? (...given: any[]) => unknown : Typed;",
    "type HookOptions<Virtuals> = unknown extends Virtuals ? object : { query?: true; document?: false; errorHandler?: false };",
    "type HookQuery<Model> = Model extends mongoose.Model<any> ? QueryOn<Model> : never;",
    "interface QueryOn<Model extends mongoose.Model<any>> extends mongoose.Query<any, any> { model: Model }",
    // Any query may have populated the refs.
    `type HookResult<Method, Doc> = Method extends "find"
      ? Populated<Doc, "*", "document">[]
      : Method extends \`findOne\${string}\`
        ? Populated<Doc, "*", "document"> | null
        : Method extends "countDocuments" | "estimatedDocumentCount"
          ? number
          : Method extends \`delete\${string}\`
            ? mongoose.mongo.DeleteResult
            : Method extends "updateOne" | "updateMany" | "replaceOne" ? mongoose.UpdateWriteOpResult : any;`,
  ];
}
