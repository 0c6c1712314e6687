import fc from "fast-check";

/** Seeded choices, for generators in which each choice depends on those before it. */
export function randomOf(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1000 });
  let used = 0;
  const below = (limit) => numbers[used++ % numbers.length] % limit;
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, () => make());
  return { below, some, pick: (options) => options[below(options.length)] };
}
