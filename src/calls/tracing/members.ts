import { typedMember } from "../search/annotations.js";
import { storedModel } from "../search/stores.js";
import {
  isVague,
  oneOf,
  presentOptions,
  searchable,
  searched,
  UNDEFINED,
  UNKNOWN,
  type ObjectValue,
  type Unknown,
  type Value,
} from "../values.js";
import { instanceMember, staticMember } from "./classes.js";
import { exportOf } from "./modules.js";
import { mongooseMember } from "./mongoose.js";
import type { Tracer } from "./tracer.js";

export function memberOf(t: Tracer, owner: Value, key: string): Value {
  return t.nested(() => oneOf(presentOptions(owner).map((each) => memberOfOne(t, each, key))));
}

function memberOfOne(t: Tracer, owner: Value, key: string): Value {
  switch (owner.kind) {
    case "object":
      return propertyOf(owner, key);
    case "array": {
      const isFixed = owner.items.every(({ isSpread, isConditional }) => !isSpread && !isConditional);
      return (isFixed && owner.items[Number(key)]?.value()) || UNKNOWN;
    }
    case "module":
      return exportOf(t, owner.source, key) ?? UNKNOWN;
    case "class":
      return staticMember(t, owner, key);
    case "instance":
      return instanceMember(t, owner, key);
    case "typed":
      return typedMember(t, owner, key);
    case "unknown":
      return memberOfUnknown(t, owner, key);
    case "package":
      return key === "mongoose" ? { kind: "connection" } : { ...owner, name: key };
    default:
      return mongooseMember(t, owner, key);
  }
}

function propertyOf({ properties, isOpen }: ObjectValue, key: string): Value {
  const found = properties.filter((each) => each.key === key);
  if (found.length === 0) return isOpen ? { ...UNKNOWN, key } : UNDEFINED;
  const isCertain = found.some(({ isConditional }) => !isConditional);
  return oneOf([...found.map(({ value }) => value()), ...(isCertain ? [] : [UNDEFINED])]);
}

function memberOfUnknown(t: Tracer, owner: Unknown, key: string): Value {
  const search = (): Value => {
    const known = searched(owner);
    if (known.kind === "unknown") return owner.key === undefined ? UNKNOWN : storedModel(t, owner.key, key);
    const found = searched(memberOf(t, known, key));
    return isVague(found) && found.kind !== "package" && owner.key ? storedModel(t, owner.key, key) : found;
  };
  return { ...searchable(search), key };
}
