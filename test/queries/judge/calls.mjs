import fc from "fast-check";
import { serializing } from "./library.mjs";

const TO_READERS = ["owner", "lost", "finder", "readers", "shelf.keeper", "loans.to", "roles.$*"];

/** For each model: what can be populated and with what, what is hidden, and what else can be selected. */
const MODELS = {
  Book: {
    paths: Object.fromEntries(TO_READERS.map((path) => [path, "Reader"])),
    hidden: ["loans.code"],
    fields: ["title", "pages", "tags", "shelf.row", "loans.days", "note"],
  },
  Reader: {
    paths: { friend: "Reader", books: "Book", firstBook: "Book", leanBooks: "Book", bookCount: undefined },
    hidden: ["card"],
    fields: ["name", "note", "friend"],
  },
};

const quote = JSON.stringify;
const object = (members) => `{ ${members.filter(Boolean).join(", ")} }`;
const maybe = (arbitrary) => fc.oneof(fc.constant(""), arbitrary);

/** Without `strictSelect` a type keeps what a projection leaves out, so only hidden paths are asked for then. */
function projections(model, isStrict) {
  const { hidden, fields } = MODELS[model];
  const shown = fc.constantFrom(...hidden.map((path) => quote(`+${path}`)));
  if (!isStrict) return shown;
  const spelled = fc
    .tuple(fc.subarray(fields, { minLength: 1, maxLength: 3 }), fc.boolean(), fc.boolean())
    .map(([paths, includes, asText]) =>
      asText
        ? quote(paths.map((path) => (includes ? path : `-${path}`)).join(" "))
        : object(paths.map((path) => `${quote(path)}: ${Number(includes)}`)),
    );
  return fc.oneof(shown, spelled, spelled);
}

function populateArguments(model, id, isStrict, depth = 1) {
  const { paths } = MODELS[model];
  const withOptions = fc.constantFrom(...Object.keys(paths)).chain((path) => {
    const target = paths[path];
    if (!target) return fc.constant(object([`path: ${quote(path)}`]));
    const option = fc.constantFrom(
      "options: { lean: true }",
      "options: { lean: false }",
      "options: { retainNullValues: true }",
      "transform: (found: unknown): boolean => !!found",
      ...(path.endsWith("$*") ? [] : ['match: { note: "none" }', "justOne: true", "justOne: false"]),
    );
    const select = projections(target, isStrict && model === "Book").map((each) => `select: ${each}`);
    const nested =
      depth > 0 && populateArguments(target, id, false, depth - 1).map((each) => `populate: ${each}`);
    return fc
      .tuple(maybe(option), fc.oneof(maybe(select), ...(nested ? [nested] : [])))
      .map((members) => object([`path: ${quote(path)}`, ...members]));
  });
  const names = fc.subarray(Object.keys(paths), { minLength: 1, maxLength: 2 });
  return fc.oneof(
    names.map((each) => quote(each.join(" "))),
    withOptions,
    withOptions.map((each) => `[${each}]`),
    ...(model === "Book" ? [fc.constant(`{ path: "donor", model: "Reader${id}" }`)] : []),
  );
}

/** An expression that finds a document of a library, in any of the ways to populate, select and serialize. */
export function calls(id, isStrict) {
  return fc.constantFrom("Book", "Book", "Reader").chain((model) =>
    fc
      .record({
        populate: populateArguments(model, id, isStrict),
        select: maybe(projections(model, isStrict && model === "Book")),
        spelling: fc.constantFrom("query", "query", "option", "document", "model"),
        form: fc.constantFrom("document", "lean", "toObject", "toJSON"),
        options: maybe(
          serializing("transform: false", "minimize: false", 'virtuals: ["initial", "books"]').filter(
            hasNoTwin,
          ),
        ),
      })
      .map((call) => spell(`${model}${id}`, call)),
  );
}

function hasNoTwin(options) {
  return options.split("virtuals").length < 3;
}

function spell(Model, { populate, select, spelling, form, options }) {
  const lean = form === "lean" ? ".lean()" : "";
  const selected = `${Model}.findOne()${select && `.select(${select})`}`;
  const query = `await ${selected}.populate(${populate})${lean}.orFail()`;
  const found = {
    query,
    option: `await ${Model}.findOne({}, ${select || null}, { populate: ${populate} })${lean}.orFail()`,
    document: lean ? query : `await (await ${selected}.orFail()).populate(${populate})`,
    model: `await ${Model}.populate(await ${selected}${lean}.orFail(), ${populate})`,
  }[spelling];
  return form.startsWith("to") ? `(${found}).${form}(${options})` : found;
}
