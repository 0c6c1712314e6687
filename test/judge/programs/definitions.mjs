import fc from "fast-check";
import { pathOptions, scalars } from "./scalars.mjs";
import { literal, placed, sometimes, weighted } from "./writer.mjs";

/** A type is `(out, scope) => { code, name, value, extra }`, where `extra` are options that belong to it. */
function types(major, inner) {
  const scalar = scalars(major).map((type) => () => type);
  const unions = fc.tuple(scalars(major), scalars(major)).map(([first, second]) => () => ({
    code: "Schema.Types.Union",
    value: first.value,
    extra: { of: `[${first.code}, ${second.code}]` },
  }));
  if (!inner) return scalar;

  const element = (write, out, scope) => {
    const own = {
      typeKey: scope.typeKey,
      paths: [],
      isElement: true,
      isUnseen: scope.isUnseen || scope.isElement,
    };
    return { code: write(out, own), name: own.held };
  };
  const arrays = fc
    .tuple(inner.value, sometimes(6, fc.constantFrom("Array", '"array"')))
    .map(([write, spelled]) => (out, scope) => {
      const { code, name } = element(write, out, scope);
      return {
        name,
        value: "[]",
        ...(spelled && !scope.isElement ? { code: spelled, extra: { of: code } } : { code: `[${code}]` }),
      };
    });
  const bareArrays = fc
    .constantFrom("[]", "Array", "Schema.Types.Array", '"array"')
    .map((code) => () => ({ code, value: "[]" }));
  const maps = fc
    .tuple(
      weighted([4, inner.value], [1, fc.constant(undefined)]),
      fc.constantFrom("Map", '"Map"', "Schema.Types.Map"),
    )
    .map(([write, code]) => (out, scope) => ({
      code,
      value: "{}",
      extra: write && { of: element(write, out, scope).code },
    }));
  const documents = fc
    .tuple(fc.oneof(inner.schema, inner.object), sometimes(4, fc.boolean()), fc.boolean())
    .map(([write, id, inArray]) => (out, scope) => {
      const code = write(out, {
        typeKey: scope.typeKey,
        paths: [],
        prefix: "",
        isUnseen: scope.isUnseen || scope.isElement,
        isTypeValue: !inArray,
      });
      return {
        code: inArray ? `[${code}]` : code,
        value: inArray ? "[]" : "{}",
        extra: id === undefined || scope.isElement ? {} : { _id: id },
        isObject: !inArray,
      };
    });
  return weighted(
    [12, scalar],
    [4, arrays],
    [4, documents],
    [1, bareArrays],
    // Before Mongoose 9, a Map in an array has no type for its values, or cannot be validated.
    [
      3,
      fc.tuple(maps, scalar).map(
        ([map, other]) =>
          (out, scope) =>
            (scope.isElement && major < 9 ? other : map)(out, scope),
      ),
    ],
    ...(major >= 8 ? [[1, unions]] : []),
  );
}

/** What stands after a field's name, or between an array's brackets. */
export function values(major, inner) {
  const typed = fc
    .tuple(
      types(major, inner),
      weighted([1, fc.constant(undefined)], [2, pathOptions]),
      sometimes(8, fc.constant(true)),
    )
    .map(([writeType, writeOptions, isSpread]) => (out, scope) => {
      const { code: spelled, extra = {}, isObject, ...type } = writeType(out, scope);
      // Among an element's options, Mongoose wants a type's name capitalized.
      const code =
        scope.isElement && writeOptions && spelled !== '"array"'
          ? spelled.replace(/^"./, (start) => start.toUpperCase())
          : spelled;
      scope.held = type.name;
      // Without its options, a plain object would be a nested one, whose paths are not on record.
      const isBare = !writeOptions && Object.keys(extra).length === 0 && !(isObject && code.startsWith("{"));
      const options = { ...extra, ...writeOptions?.(out, { ...type, major, isElement: scope.isElement }) };
      // Before Mongoose 9, a default for a Map's values may be put in the place of the Map.
      if (scope.isElement && major < 9) delete options.default;
      if (scope.path) scope.paths.push({ path: scope.path, ...type, rule: options.required });
      if (isBare) return code;
      return isSpread
        ? `{ ...${out.constant(literal(options), "options")}, ["${scope.typeKey}"]: ${code} }`
        : literal({ [scope.typeKey]: code, ...options });
    });
  if (!inner) return placed(typed);
  const nested = inner.object.map((write) => (out, scope) => {
    if (scope.path) scope.paths.push({ path: scope.path, isNested: true });
    return write(out, { ...scope, prefix: scope.path ? `${scope.path}.` : "", isElement: false });
  });
  return placed(weighted([6, typed], [1, nested]));
}

const NAMES = weighted(
  [20, fc.constant((out) => out.name("field"))],
  [2, fc.constant((out) => `group.${out.name("field")}`)],
  [1, fc.constant((out) => `${out.name("outer")}.inner.${out.name("field")}`)],
  [2, fc.constant(() => "type")],
  [1, fc.constant(() => "id")],
);

const IDS = ["false", "String", "Number", "Schema.Types.ObjectId"];
const TYPED_IDS = ['String, default: "a"', "Number, required: true", "Schema.Types.ObjectId, auto: true"];

/** A definition: an object of fields. Its paths are added to `scope.paths`. */
export function objects(major, value, maxLength) {
  const fields = fc.array(fc.tuple(NAMES, value), { minLength: 1, maxLength });
  const id = sometimes(7, fc.constantFrom(...IDS, ...TYPED_IDS));
  return fc.tuple(fields, id).map(([entries, ownId]) => (out, scope) => {
    const written = {};
    for (const [writeName, write] of entries) {
      const name = writeName(out);
      const path = (scope.prefix ?? "") + name;
      const mayBeInherited = scope.hasBase && /^(group|type|id)\b/.test(name);
      if (
        mayBeInherited ||
        (scope.isTypeValue && name === "type") ||
        scope.paths.some((each) => each.path === path)
      )
        continue;
      const own = { ...scope, path, isTypeValue: false };
      const code = write(out, own);
      // `type: String` would turn the object into one path's options, and its other fields into nonsense.
      const isAmbiguous = name === scope.typeKey && !code.startsWith(`{ ${name}:`);
      written[name] = isAmbiguous ? `{ type: ${code} }` : code;
    }
    // Before Mongoose 8, a discriminator's own `_id` is mixed up with its base's.
    if (ownId && !scope.prefix && !(scope.hasBase && major < 8))
      written._id = IDS.includes(ownId) ? ownId : `{ ${scope.typeKey}: ${ownId} }`;
    return literal(written);
  });
}
