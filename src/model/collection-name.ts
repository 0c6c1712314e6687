import type { MongooseMajor } from "../config/index.js";

const UNCOUNTABLE = new Set(
  `advice cooperation deer digestion energy equipment excretion expertise fish health information justice labour
  machinery media money moose news paper pollution rain rice series sewage sheep species status`.split(/\s+/),
);

/** An ending, what it becomes, and the first and last major that have the rule. The first match wins. */
const ENDINGS: [ending: RegExp, plural: string, from?: MongooseMajor, until?: MongooseMajor][] = [
  [/human$/, "humans", 7],
  [/man$/, "men"],
  [/person$/, "people"],
  [/child$/, "children"],
  [/^ox$/, "oxen"],
  [/(?<=ax|test)is$/, "es"],
  [/(?<=octop|vir)us$/, "i", 6, 8],
  [/(?<=octop|cact|foc|fung|nucle)us$/, "i", 9],
  [/(alias|status|virus|bus|buffalo|tomato|potato)$/, "$&es"],
  [/(?<=[ti])um$/, "a"],
  [/sis$/, "ses"],
  [/(?<=[^f])fe$|(?<=[lr])f$/, "ves"],
  [/(?<=[^aeiouy]|qu)y$/, "ies"],
  [/(x|ch|ss|sh)$/, "$&es"],
  // Mongoose does not anchor this one, so it holds anywhere in a name.
  [/(?<=matr|vert|ind)ix/g, "ices"],
  [/(?<=[ml|])ouse$/, "ice"],
  [/quiz$/, "quizzes"],
  [/^goose$/, "geese"],
  [/[a-rt-z]$/, "$&s"],
];

/** The collection that Mongoose gives a model that names none. */
export function collectionName(model: string, major: MongooseMajor): string {
  if (model === "system.profile" || model === "system.indexes") return model;
  const name = model.toLowerCase();
  if (UNCOUNTABLE.has(name)) return name;
  const rule = ENDINGS.find(
    ([ending, , from = 6, until = 9]) => major >= from && major <= until && name.search(ending) >= 0,
  );
  return rule ? name.replace(rule[0], rule[1]) : name;
}
