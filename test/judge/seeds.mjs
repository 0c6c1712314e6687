/** To search further: `JUDGE_SEED=7 JUDGE_SCALE=20 node --test test/judge/programs.test.mjs`. */
export function search(count, major) {
  const { JUDGE_SEED = 0, JUDGE_SCALE = 1 } = process.env;
  return { seed: Number(JUDGE_SEED) * 10 + major, numRuns: Math.ceil(count * Number(JUDGE_SCALE)) };
}
