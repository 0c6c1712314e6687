import type { Output } from "../output.js";

/** Mongoose 9 checks what `create()` is given, by rules that would turn some of an Input type down. */
export function inputOverloads({ settings }: Output): string[] {
  if (settings.mongooseMajor < 9 || settings.strictCreate) return [];
  return [
    `interface Model<TRawDocType, TQueryHelpers, TInstanceMethods, TVirtuals, THydratedDocumentType> {
  create(doc: mtgen.InputOf<THydratedDocumentType>): globalThis.Promise<THydratedDocumentType>;
  create(docs: mtgen.InputOf<THydratedDocumentType>[]): globalThis.Promise<THydratedDocumentType[]>;
}`,
  ];
}

export function creationTypes(output: Output): string[] {
  if (output.settings.strictCreate) return [strictModel(output)];
  if (output.settings.mongooseMajor < 9) return [];
  return ['type InputOf<Doc> = Doc extends { "~shape": { input: infer Input } } ? Input : never;'];
}

function strictModel({ scope }: Output): string {
  const Promise = scope.global("Promise");
  return `type StrictModel<Model, Input, Doc> = StrictCreation<Input, Doc> &
  ${scope.global("Omit")}<Model, "create" | "insertMany" | "insertOne">;

// No call can match \`never\`: those overloads keep the model assignable to Mongoose's looser Model. A rejected
// call is reported by the last overload, which is why the one for a single document comes twice.
interface StrictCreation<Input, Doc> {
  new (): Doc;
  new (doc: Input, fields?: unknown, options?: mongoose.AnyObject): Doc;
  create(): ${Promise}<null>;
  create(...none: never[]): any;
  create(doc: Input): ${Promise}<Doc>;
  create(docs: readonly Input[], options?: mongoose.SaveOptions & { ordered?: boolean }): ${Promise}<Doc[]>;
  create(first: Input, second: Input, ...rest: Input[]): ${Promise}<Doc[]>;
  create(doc: Input): ${Promise}<Doc>;
  exists(none: never): any;
  insertOne(none: never): any;
  insertMany(none: never): any;
  insertOne(doc: Input, options?: mongoose.SaveOptions): ${Promise}<Doc>;
  insertMany(
    docs: Input | readonly Input[],
    options: mongoose.InsertManyOptions & { rawResult: true }
  ): ${Promise}<mongoose.InsertManyResult<any>>;
  insertMany(
    docs: Input | readonly Input[],
    options: mongoose.InsertManyOptions & { lean: true }
  ): ${Promise}<Input[]>;
  insertMany(docs: Input | readonly Input[], options?: mongoose.InsertManyOptions): ${Promise}<Doc[]>;
}`;
}
