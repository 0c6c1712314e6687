import fc from "fast-check";
import { objects, values } from "./definitions.mjs";
import { memberOptions, once, settableOptions } from "./options.mjs";
import { changes, derivations, memberSteps, plugins } from "./steps.mjs";
import { literal, Output, placed, sometimes, weighted } from "./writer.mjs";

const MAKERS = ["new Schema", "new mongoose.Schema", "mongoose.Schema"];

/**
 * In the outer scope, `inherited` is the scope of a schema that this one is merged into. `isUnseen` is set inside an
 * array of arrays, where Mongoose sets up neither timestamps nor discriminators.
 */
function schemas(major, parts, variants) {
  const spec = fc.record({
    maker: fc.constantFrom(...MAKERS),
    definitions: weighted([8, fc.tuple(parts.object)], [1, fc.tuple(parts.object, parts.object)]),
    ownTypeKey: major < 7 ? fc.constant(undefined) : sometimes(10, fc.constant("$type")),
    options: sometimes(2, settableOptions),
    members: memberOptions,
    steps: fc.array(weighted([6, changes(parts)], [1, derivations]), { maxLength: parts.maxSteps }),
    // Mongoose 6 has only the beginnings of `Schema#discriminator`.
    variants: variants && major >= 7 ? sometimes(6, variants) : fc.constant(undefined),
  });
  const write = ({ maker, definitions, ownTypeKey, options, members, steps, variants }, out, outer) => {
    const { inherited, isVariant, isUnseen = inherited?.isUnseen } = outer;
    const typeKey =
      inherited?.typeKey ?? (isVariant || variants || outer.hasVariants ? "type" : (ownTypeKey ?? "type"));
    const given = inherited?.given ?? new Set(isUnseen ? ["timestamps"] : []);
    const scope = {
      major,
      isVariant,
      hasBase: isVariant || !!inherited,
      isUnseen,
      typeKey,
      prefix: "",
      paths: [],
      given,
    };
    const written = definitions.map((each) => each(out, scope));
    const own = isVariant ? { _id: options?._id, id: options?.id, toJSON: options?.toJSON } : options;
    const second = literal({
      ...once(own, given),
      ...(!isVariant && members(out)),
      typeKey: typeKey === "type" ? undefined : `"${typeKey}"`,
    });
    const code = `${maker}(${written.length > 1 ? `[${written}]` : written[0]}${second === "{  }" ? "" : `, ${second}`})`;
    if (steps.length === 0 && !variants) return code;
    scope.schema = out.constant(code, "schema");
    for (const step of steps) step(out, scope);
    if (!isVariant && !inherited && !isUnseen && !outer.isShared) variants?.(out, scope.schema);
    return scope.schema;
  };
  return placed(
    spec.map((each) => (out, outer) => write(each, out, outer)),
    3,
  );
}

/** Calls of `discriminator()` on whatever has that method. */
function discriminators(schema) {
  const value = sometimes(
    3,
    fc.constantFrom(
      (name) => `"${name}-value"`,
      (name) => `{ value: "${name}-value" }`,
    ),
  );
  return fc.array(fc.tuple(schema, value), { minLength: 1, maxLength: 2 }).map((list) => (out, owner) => {
    for (const [write, tied] of list) {
      const name = out.name("Variant");
      out.line(
        `${owner}.discriminator("${name}", ${write(out, { isVariant: true })}${tied ? `, ${tied(name)}` : ""});`,
      );
    }
  });
}

function level(major, inner, maxFields, maxSteps) {
  const value = values(major, inner);
  const object = objects(major, value, maxFields);
  const variants = inner && discriminators(inner.schema);
  return {
    value,
    object,
    schema: schemas(major, { value, object, schema: inner?.schema, maxSteps }, variants),
  };
}

/** The files of a program that registers the model `Main`. Mongoose rejects some, which prove nothing. */
export function programs(major) {
  const leaves = level(major, undefined, 2, 2);
  const middle = level(major, leaves, 2, 2);
  const top = level(major, middle, 4, 4);
  const spec = fc.record({
    main: top.schema,
    variants: sometimes(5, discriminators(middle.schema)),
    embedded: sometimes(6, fc.tuple(middle.schema, discriminators(leaves.schema), fc.boolean())),
    globalPlugin: sometimes(8, plugins(fc.array(memberSteps, { maxLength: 2 }))),
    alsoEmbedded: sometimes(10, fc.boolean()),
    late: sometimes(8, memberSteps),
  });
  return spec.map((each) => {
    const out = new Output();
    out.file("main.js", () => writeMain(each, out, major));
    return out.files;
  });
}

function writeMain({ main, variants, embedded, globalPlugin, late, ...rest }, out, major) {
  const alsoEmbedded = variants ? undefined : rest.alsoEmbedded;
  out.line('mongoose.model("Target", new Schema({ owner: Schema.Types.ObjectId }));');
  if (globalPlugin) {
    const plugin = globalPlugin(out, { major });
    out.line(`mongoose.plugin(${plugin}, { name: "everywhere" });`);
    out.line("mongoose.plugin((target) => target.add({ tenant: String }));");
  }
  const schema = out.constant(
    main(out, { isShared: alsoEmbedded !== undefined, hasVariants: !!variants }),
    "schema",
  );
  if (embedded) {
    const [writeBase, writeVariants, inArray] = embedded;
    const base = writeBase(out, { isUnseen: major < 7, hasVariants: true });
    out.line(`${schema}.add({ events: ${inArray ? `[${base}]` : base} });`);
    writeVariants(out, `${schema}.path("events")`);
  }
  const holder = `mongoose.model("Holder", new Schema({ one: ${schema}, many: [${schema}] }));`;
  if (alsoEmbedded === false) out.line(holder);
  out.line(`const Main = mongoose.model("Main", ${schema});`);
  if (alsoEmbedded === true) out.line(holder);
  else if (alsoEmbedded === undefined && !variants) late?.(out, { schema, major });
  variants?.(out, "Main");
}

/** A program as one text, for a failure's message. */
export function show(files) {
  return Object.entries(files)
    .map(([name, text]) => `// ${name}\n${text.split("\n").slice(2).join("\n")}`)
    .join("");
}
