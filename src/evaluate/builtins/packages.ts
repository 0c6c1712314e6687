import { decorate } from "../decorators/decorators.js";
import { metadataFunctions } from "../decorators/metadata.js";
import { NEST_PACKAGES } from "../decorators/packages.js";
import { copyInto, itemsOf } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { Unknown } from "../values/unknown.js";
import { Obj, type Native, type Value } from "../values/values.js";
import { lodashFunctions } from "./lodash.js";
import { NODE_MODULES } from "./node.js";
import { OBJECT_STATICS } from "./object.js";
import { identity } from "./pure.js";

/** Matches an import of lodash or underscore, or of one function, as `lodash/merge` or `lodash.merge`. */
const LODASH = /^(?:lodash|lodash-es|underscore)(?:[./](?!fp\b)(\w+)(?:\.js)?)?$/;

/** The tslib helpers that code compiled with `importHelpers` imports. */
function tslibFunctions(): Record<string, Native> {
  const interop: Native = (m, { args: [exports] }) => {
    if (exports instanceof Obj && exports.slots.has("__esModule")) return exports;
    const wrapper = m.create("object", typeof exports === "object" ? exports : null);
    wrapper.slots.set("default", { value: exports });
    return wrapper;
  };
  return {
    __metadata: metadataFunctions().metadata as Native,
    __decorate: decorate,
    __assign: OBJECT_STATICS.assign,
    __read: identity,
    __spreadArray: (m, { args, node }) => m.array(args.slice(0, 2).flatMap((list) => itemsOf(m, list, node))),
    __importDefault: interop,
    __importStar: interop,
    __exportStar: (m, { args: [source, target] }) => target instanceof Obj && copyInto(m, target, source),
  };
}

function functionsOf(specifier: string): (() => Record<string, Native>) | undefined {
  if (LODASH.test(specifier)) return lodashFunctions;
  if (specifier === "tslib") return tslibFunctions;
  if (Object.hasOwn(NEST_PACKAGES, specifier)) return NEST_PACKAGES[specifier];
  const name = specifier.replace(/^node:/, "");
  return Object.hasOwn(NODE_MODULES, name) ? NODE_MODULES[name] : undefined;
}

export function isDescribedModule(specifier: string): boolean {
  return functionsOf(specifier) !== undefined;
}

export function describedModule(m: Machine, specifier: string): Value {
  const functions = functionsOf(specifier)?.() ?? {};
  const single = LODASH.exec(specifier)?.[1];
  const notFollowed = (name: string): Unknown =>
    new Unknown(
      { cause: "package", reason: `"${name}" of "${specifier}" is not followed` },
      { name, defined: true },
    );
  if (single) {
    const found = Object.entries(functions).find(([name]) => name.toLowerCase() === single.toLowerCase());
    return found ? m.function(...found) : notFollowed(single);
  }
  const made = m.object();
  return m.provide(made, functions, (key) => {
    if (key === "default") return { value: made };
    return key === "__esModule" ? undefined : { value: notFollowed(key) };
  });
}
