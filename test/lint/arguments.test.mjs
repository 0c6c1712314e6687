import assert from "node:assert/strict";
import { test } from "node:test";
import { QueryFinder } from "../../dist/calls/index.js";
import { readSchemas } from "../../dist/mongoose/index.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";
import { assertFindings } from "./support.mjs";

const MODELS = `import { model, Schema } from "mongoose";
export const Song = model("Song", new Schema({ title: String, plays: Number, state: { type: String, enum: ["live", "gone"] } }));
export const Band = model("Band", new Schema({ town: String }));`;

function assertInQueries(code, others = {}) {
  assertFindings({
    "models.ts": MODELS,
    ...others,
    "queries.ts": `import { Band, Song } from "./models";\n${code}`,
  });
}

test("a filter is followed through variables, spreads, conditions and helpers", () => {
  assertInQueries(`enum State { Live = "live", Lost = "lost" }
const KEY = "titel";
export function search(text, wide) {
  const base = { a: 1 }; // MT8001 "a"
  const filter: any = { ...base, ...(wide && { b: 1 }), ...(wide ? { c: 1 } : {}), $or: [] }; // MT8001 "b" | MT8001 "c"
  if (text) filter.d = text; // MT8001 "d"
  if (wide) filter["e"] = { $gt: 1 }; // MT8001 "e"
  filter[text] = 1;
  filter.$or.push({ f: 1 }); // MT8001 "f"
  Object.assign(filter, { g: 1 }); // MT8001 "g"
  console.log(filter);
  return Song.find(filter);
}
export function edit(given) {
  const update = { $set: {} };
  update.$set.h = 1; // MT8002 "h"
  given.i = 1; // MT8001 "i"
  return Song.updateOne(given, update);
}
const byText = (text) => ({ j: text }); // MT8001 "j"
Song.find(byText("x"));
Song.find({ [KEY]: 1, state: State.Live }); // MT8001 "titel"
Song.find({ state: State.Lost });  // MT8006 "lost"
Song.find(process.env.X ? { k: 1 } : { title: 1 }); // MT8001 "k"`);
});

test("only what can reach the query counts", () => {
  assertInQueries(`export function reused() {
  let filter = { title: 1 };
  Song.find(filter);
  filter = { town: 1 };
  Band.find(filter);
  filter.later = 1;
}
export function branches(kind) {
  const filter = {};
  if (kind === 1) { filter.town = 1; return Band.find(filter); }
  switch (kind) {
    case 2: filter.title = 1; Song.find(filter); break;
    case 3: Band.find(filter); break;
  }
}
export function correlated(isSong) {
  const filter = {};
  if (isSong) filter.title = 1; else filter.town = 1;
  return isSong ? Song.find(filter) : Band.find(filter);
}
function strip(filter) { delete filter.page; }
export function removed() {
  const first = { page: 1, title: 1 }, second = { page: 1 };
  delete first.page;
  strip(second);
  const { page, ...rest } = { page: 1, title: 1 };
  return [Song.find(first), Song.find(second), Song.find(rest)];
}
export function guarded(query) {
  const state = query.state || "all";
  return Song.find(state === "all" ? {} : { state });
}
const inState = (state) => (state === "all" ? {} : { state });
Song.find(inState("all"));`);
});

test("what another file makes is reported at the query, and only where it is certain", () => {
  const shared = `export const VISIBLE = { hidden: false };
export function filterFor(kind) { const filter = {}; if (kind === "band") filter.town = 1; return filter; }`;
  assertInQueries(
    `import { filterFor, VISIBLE } from "./shared";
Song.find(VISIBLE); // MT8001 "hidden"
Song.find(filterFor("song"));`,
    { "shared.ts": shared },
  );
});

test("an argument tells what is written in place, what is conditional and what is unknown", () => {
  const { project, settings, sources } = projectInMemory({
    "models.ts": `${MODELS}
const last = { $limit: 1 };
Song.aggregate([{ $skip: -1 } as const, last, ...(Math.random() ? [{ $count: "n" }] : []), ...more()]);`,
  });
  const finder = new QueryFinder(
    project,
    readSchemas(project, sources(), settings).model,
    settings,
    sources(),
  );
  const [pipeline] = finder.callsIn(`${ROOT}/models.ts`)[0].steps[0].args;
  const flagsOf = (data) => ["isIndirect", "isConditional", "isSpread"].filter((flag) => data[flag]).join();
  assert.deepEqual([pipeline, ...pipeline.items].map(flagsOf), [
    "",
    "",
    "isIndirect",
    "isIndirect,isConditional",
    "isIndirect,isSpread",
  ]);
  assert.equal(pipeline.items[0].entries[0].value.value, -1);
});
