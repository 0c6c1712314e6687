export const STAND_IN_FILE = "/mtgen/mongoose.d.ts";

/** Of the stand-in's types, only these are sure to mean the same in the real package. */
export const FAITHFUL_NAMESPACES = ["Types", "mongo"];

/**
 * Stands for Mongoose where it is not installed, so that a document still has its own fields and members. It says
 * only what holds in every major. What it lacks is an error to the checker, and so `unknown` in the output.
 */
export const STAND_IN = `declare module "mongoose" {
  namespace mongo {
    class Binary { private binary: true }
  }

  namespace Types {
    class ObjectId {
      constructor(id?: unknown);
      toHexString(): string;
      equals(other: unknown): boolean;
    }
    class Decimal128 { private decimal: true }
    class UUID { private uuid: true }
    class Double { private double: true }
    class Array<Element> extends globalThis.Array<Element> {}
    class Map<Value> extends globalThis.Map<string, Value> {}
    class Subdocument<Id = unknown, _2 = unknown, _3 = unknown> extends Document<Id> {}
    class DocumentArray<Raw, Doc = Raw> extends globalThis.Array<Doc> {}
  }

  class Document<Id = unknown, _2 = unknown, _3 = unknown, _4 = unknown> {
    _id: Id;
    isNew: boolean;
    isModified(path?: unknown): boolean;
    save(options?: object): Promise<this>;
  }

  interface Query<Result> extends Promise<Result> {
    exec(): Promise<Result>;
    where(condition: unknown): this;
    sort(order: unknown): this;
    skip(count: number): this;
    limit(count: number): this;
  }

  type QueryWithHelpers<Result, _2, Helpers = {}, _4 = unknown, _5 = unknown, _6 = unknown, _7 = unknown> =
    Query<Result> & Helpers;

  interface Model<Raw, _2 = unknown, _3 = unknown, _4 = unknown, Doc = Raw, _6 = unknown, _7 = unknown> {
    new (doc?: unknown): Doc;
    create<Given>(doc: Given): Promise<Given extends readonly unknown[] ? Doc[] : Doc>;
    find(filter?: unknown, projection?: unknown): Query<Doc[]>;
    findOne(filter?: unknown, projection?: unknown): Query<Doc | null>;
    findById(id: unknown, projection?: unknown): Query<Doc | null>;
    countDocuments(filter?: unknown): Query<number>;
  }

  interface Models {}
  const models: Models;
}
`;
