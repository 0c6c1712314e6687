import { factsOfModel } from "../facts/read.mjs";

/** Programs whose documents are not checked, each by the patterns that its text and facts all match. */
const LEFT_OUT = [
  // A UUID is a string only through its getter, which a Map, a Union or an array of arrays may miss.
  { until: 8, patterns: [/UUID/, /Union|Map<\[*UUID|\[\[+UUID/] },
  // Mongoose may put the default of a Map's arrays in the place of the Map, and then throws outside any promise.
  { until: 8, patterns: [/Map<(Map<)*\[/] },
  // Mongoose 7 fills no timestamps in a subdocument that lies two nested objects deep.
  { until: 7, patterns: [/timestamps/, /\.\w+\.\w+\.\w+ type":"\[?subdocument/] },
];

export function isLeftOut(files, model, major) {
  const text = JSON.stringify([files, factsOfModel(model)]);
  return LEFT_OUT.some(({ until, patterns }) => major <= until && patterns.every((each) => each.test(text)));
}
