import assert from "node:assert/strict";
import { test } from "node:test";
import { ReExports } from "../../dist/project/re-exports.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

const FILES = {
  "money.ts": "export interface Money {} export default interface Sum {}",
  "star.ts": 'export * from "./money";',
  "circle.ts": 'export * from "./index";',
  "node_modules/other/index.js": 'export * from "../../money";',
};

/** The entry, the name in money.ts, and the name that the entry gives it. */
const ENTRIES = [
  ['export * from "./star";', "Money", "Money"],
  ['export * from "./star";', "default", undefined],
  ['export * from "./circle"; export * from "./absent"; export * from "./star";', "Money", "Money"],
  ['export type { Money as Cash, Money as Coin } from "./star";', "Money", "Cash"],
  ['export { default as Sum } from "./money";', "default", "Sum"],
  ['export { Other } from "./money";', "Money", undefined],
  ['export * as money from "./money";', "Money", undefined],
  ['import { Money as Own } from "./star"; export { Own as Cash };', "Money", "Cash"],
  ['import { Money } from "./star"; const other = 1; export { other };', "Money", undefined],
  ['export * from "./star"; export interface Money { other: true }', "Money", undefined],
  ['export * from "./star"; export { default as Money, Money as Cash } from "./money";', "Money", "Cash"],
  ['export * from "other";', "Money", undefined],
];

for (const [entry, name, wanted] of ENTRIES)
  test(`${entry} passes on ${name} as ${wanted}`, () => {
    const { project } = projectInMemory({ ...FILES, "index.ts": entry });
    assert.equal(
      new ReExports(project).nameIn(`${ROOT}/index.ts`, { file: `${ROOT}/money.ts`, name }),
      wanted,
    );
  });
