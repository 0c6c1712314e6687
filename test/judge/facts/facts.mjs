/**
 * Both sides describe a program as facts: `{ "Main.tags type": "[String]", "Main.tags default": "value" }`. What is
 * ordinary, such as a path that is not required, has no fact.
 */

/** The values that enums are tried with. The last of each is in no enum. */
export const PROBES = { String: ["a", "b", "c", "1", "no", "other"], Number: [1, 2, 3, 99] };

/** Levels of subdocuments that are compared, since a schema may hold itself. */
export const DEPTH = 4;

export function note(facts, subject, aspects) {
  for (const [aspect, value] of Object.entries(aspects)) {
    const text = Array.isArray(value) ? [...value].sort().join() : value;
    if (text) facts[`${subject} ${aspect}`] = text;
  }
}

export function differences(real, read) {
  return [...new Set([...Object.keys(real), ...Object.keys(read)])]
    .filter((key) => real[key] !== read[key])
    .map((key) => `${key}: Mongoose has ${real[key]}, mtgen has ${read[key]}`);
}
