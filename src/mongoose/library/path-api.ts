import { get, isNullish, Obj, type Machine, type Native, type Value } from "../../evaluate/index.js";
import { withNoted } from "./calls.js";
import { addVariant } from "./discriminators.js";
import {
  addEnum,
  elementOf,
  innermost,
  optionsOfPath,
  keyOfSetting,
  readSetting,
  type Setting,
} from "./path.js";
import { chainable, withGetters, withIgnored } from "./prototypes.js";

/** Methods that change nothing in a path's type. */
const IGNORED = "cast subtype";
const CONSTRAINING =
  "immutable validate validateAll index unique sparse text min max minlength maxlength minLength maxLength match lowercase uppercase trim expires";

function setter(name: Setting, whenOmitted?: Value): Native {
  return chainable((m, path, { args, node }) => {
    const value = args.length > 0 ? args[0] : whenOmitted;
    if (args.length > 0 || whenOmitted) m.put(path, keyOfSetting(name), { value, node });
  });
}

export function pathPrototype(m: Machine): Obj {
  const prototype = m.provide(m.object(), {
    required: setter("required", true),
    default: setter("default"),
    select: setter("select"),
    allowNull: setter("allowNull"),
    auto: setter("auto"),
    // The getter that was added last runs last, and the setter that was added last runs first.
    get: setter("get"),
    set: setter("set"),
    transform: chainable((_, path, { args, node }) =>
      m.put(optionsOfPath(path), "transform", { value: args[0], node }),
    ),
    enum: chainable((_, path, { args, node }) =>
      addEnum(m, innermost(path), {
        value: args[0] instanceof Obj || !args[0] ? args[0] : m.array(args),
        node,
      }),
    ),
    ref: chainable((_, path, { args, node }) =>
      m.put(optionsOfPath(innermost(path)), "ref", { value: args[0], node }),
    ),
    discriminator: (_, details) =>
      details.self instanceof Obj ? addVariant(m, details.self, details) : undefined,
    getEmbeddedSchemaType: (_, { self }) => (self instanceof Obj ? elementOf(self) : undefined),
  });
  const getters: Record<string, Native> = {
    isRequired: (_, { self }) =>
      !isNullish(readSetting(m, self, "required")) && readSetting(m, self, "required") !== false,
    defaultValue: (_, { self }) => readSetting(m, self, "default"),
    selected: (_, { self }) => readSetting(m, self, "select"),
    enumValues: (_, { self }) => readSetting(m, self, "enum") ?? m.array([]),
    validators: () => m.array([]),
    $isSingleNested: (_, { self, node }) => get(m, self, "instance", node) === "Embedded",
    $isMongooseArray: (_, { self, node }) => get(m, self, "instance", node) === "Array",
    $isMongooseDocumentArray: (_, { self }) =>
      self instanceof Obj && self.slots.has("schema") && self.slots.has("caster"),
  };
  withNoted(m, prototype, CONSTRAINING);
  return withIgnored(m, withGetters(m, prototype, getters), IGNORED);
}
