import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dateLimitsPattern } from "../../dist/validators/print/date-limits.js";
import { search } from "../judge/seeds.mjs";
import { emitAll, HEADER } from "./judges.mjs";

const DAY = 86_400_000;
const limit = fc
  .tuple(fc.integer({ min: -40_000, max: 40_000 }), fc.constantFrom(0, 1, 1000, 45_296_789, DAY - 1))
  .map(([days, time]) => days * DAY + time);
const gap = fc
  .tuple(fc.constantFrom(0, 1, 1000, 3_600_000, DAY, 40 * DAY, 4000 * DAY), fc.integer({ min: -3, max: 3 }))
  .map(([unit, count]) => unit * count);

test("a date's pattern is exact in UTC, and with an offset refuses only what is out of range", () => {
  const property = fc.property(limit, gap, fc.boolean(), (time, offBy, isMin) => {
    const [min, max] = isMin ? [time, undefined] : [undefined, time];
    const pattern = new RegExp(dateLimitsPattern(min, max), "u");
    const fits = (text) => (isMin ? Date.parse(text) >= min : Date.parse(text) <= max);
    const full = new Date(time + offBy).toISOString();
    for (const text of [full, `${full.slice(0, 19)}Z`, full.slice(0, 10)])
      assert.equal(pattern.test(text), fits(text), text);
    for (const text of ["+14:00", "-12:00"].map((offset) => full.slice(0, 19) + offset))
      if (fits(text) || Math.abs(offBy) > 2 * DAY) assert.equal(pattern.test(text), fits(text), text);
  });
  fc.assert(property, search(1000, 0));
});

test("a date's limits use only the keywords of JSON Schema", async () => {
  const code = `${HEADER} mongoose.model("Trip", new Schema({ at: { type: Date, min: "2020-01-01", max: "2030-01-01" } }));`;
  const { at } = (await emitAll({ "main.js": code })).jsonSchema.$defs.TripCreate.properties;
  assert.deepEqual(Object.keys(at), ["$comment", "type", "anyOf", "pattern"]);
  assert.deepEqual(at.anyOf, [{ format: "date-time" }, { format: "date" }]);
});
