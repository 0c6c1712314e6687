export const STAND_IN_FILE = "/mtgen/mongoose.d.ts";

/** Of the stand-in's types, only these are sure to mean the same in the real package. */
export const FAITHFUL_NAMESPACES = ["Types", "mongo"];

/**
 * Replaces Mongoose's declarations where it is not installed, so that a document still has its fields and members. It
 * declares only what holds in every major. Anything else is an error to the checker, and so `unknown` in the output.
 * `Undeclared` causes that error on purpose: a call that matches no overload would still get an overload's type. The
 * type parameters have Mongoose's names so that the draft's augmentation merges with them.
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

  interface Query<
    ResultType, DocType, THelpers = {}, RawDocType = unknown, QueryOp = "find", TDocOverrides = {},
    TLeanResultType = unknown
  > extends Promise<ResultType> {
    exec(): Promise<ResultType>;
    where(condition: unknown): this;
    sort(order: unknown): this;
    skip(count: number): this;
    limit(count: number): this;
    lean(...rest: unknown[]): Undeclared;
    populate(...rest: unknown[]): Undeclared;
  }

  type QueryWithHelpers<Result, Doc, Helpers = {}, Raw = unknown, Op = "find", Overrides = {}, _7 = unknown> =
    Query<Result, Doc, Helpers, Raw, Op, Overrides> & Helpers;

  interface Model<
    TRawDocType, TQueryHelpers = {}, TInstanceMethods = {}, TVirtuals = {}, THydratedDocumentType = TRawDocType,
    TSchema = any, TLeanResultType = TRawDocType
  > {
    new (doc?: unknown): THydratedDocumentType;
    create<Given>(
      doc: Given
    ): Promise<Given extends readonly unknown[] ? THydratedDocumentType[] : THydratedDocumentType>;
    create(...several: unknown[]): Undeclared;
    find(filter?: unknown, projection?: unknown): QueryWithHelpers<THydratedDocumentType[], THydratedDocumentType, TQueryHelpers>;
    find(...withOptions: unknown[]): Undeclared;
    findOne(filter?: unknown, projection?: unknown): QueryWithHelpers<THydratedDocumentType | null, THydratedDocumentType, TQueryHelpers>;
    findOne(...withOptions: unknown[]): Undeclared;
    findById(filter?: unknown, projection?: unknown): QueryWithHelpers<THydratedDocumentType | null, THydratedDocumentType, TQueryHelpers>;
    findById(...withOptions: unknown[]): Undeclared;
    countDocuments(filter?: unknown, projection?: unknown): QueryWithHelpers<number, THydratedDocumentType, TQueryHelpers>;
    countDocuments(...withOptions: unknown[]): Undeclared;
  }

  interface Models {}
  const models: Models;
}
`;
