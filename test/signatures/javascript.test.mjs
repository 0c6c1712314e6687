import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, generated } from "./project.mjs";

test("JSDoc gives signatures, and JavaScript that states no type gives no warning", async (t) => {
  const { members, warnings, errors, text } = await generated(t, fixture("javascript"));
  assert.deepEqual(members("BookingMethods"), [
    "typed<T>(value: T, print: (arg0: T, arg1: number) => string, range: Range, visit: Visitor): T[];",
    "resolvesTo(session: mongoose.mongo.ClientSession): Promise<number>;",
    "confirm(): Promise<BookingDocument>;",
    "holds(seat: string): boolean;",
    "holds(seats: string[]): boolean[];",
    "untyped(name?: any, twice?: boolean, options?: { tip?: number; note?: any }): any;",
    "spare(...args: any[]): number;",
    "rename(guest?: any): Promise<BookingDocument>;",
  ]);
  assert.deepEqual(members("BookingStatics"), [
    "isTaken(guest: string, except?: mongoose.Types.ObjectId, limit?: number | null): Promise<boolean>;",
    "search(filter: any, options: { sortBy: string; pages?: Array<number> }, ...extras: any[]): Promise<any>;",
    "MAX_SEATS: number;",
  ]);
  assert.ok(members("BookingVirtuals").includes("readonly initial: string;"));
  assert.match(
    text,
    /\* Whether a guest has booked already\.\n +\* @param except - A booking to pass over\n +\*\//,
  );
  assert.doesNotMatch(text, /@(overload|template|returns)/);
  assert.deepEqual(warnings, []);
  // The fixture's own JSDoc is as careless as real JSDoc, on purpose.
  assert.deepEqual(
    (await errors()).filter(
      (error) => !error.startsWith("src/booking.js") && !error.startsWith("src/ranges.js"),
    ),
    [],
  );
});

test("a JSDoc name that is only a variable is any, and warns", async (t) => {
  const source = `const mongoose = require("mongoose");
const schema = new mongoose.Schema({});
/** @param {Seat} other */
schema.methods.swap = function (other) { return other.name; };
const Seat = mongoose.model("Seat", schema);`;
  const { members, warnings } = await generated(t, { files: { "src/seat.js": source } });
  assert.deepEqual(members("SeatMethods"), ["swap(other: any): any;"]);
  assert.deepEqual(warnings, ["src/seat.js:4 MT3001 Seat.swap"]);
});

test("a JSDoc @type types the whole function", async (t) => {
  const source = `import mongoose from "mongoose";
const schema = new mongoose.Schema({});
/** @type {(row: number, aisle?: boolean) => string} */
const label = (row, aisle) => String(row);
schema.methods.label = label;
mongoose.model("Seat", schema);`;
  const { members } = await generated(t, { files: { "src/seat.mjs": source } });
  assert.deepEqual(members("SeatMethods"), ["label(row: number, aisle?: boolean): string;"]);
});

test("a class is imported from JavaScript only where the tsconfig allows JavaScript", async (t) => {
  const files = {
    "src/ticket.mjs": "export class Ticket { row = 1; }",
    "src/seat.mjs": `import mongoose from "mongoose";
import { Ticket } from "./ticket.mjs";
const schema = new mongoose.Schema({});
schema.methods.issue = () => new Ticket();
mongoose.model("Seat", schema);`,
  };
  const allowed = await generated(t, { files });
  assert.match(allowed.text, /^import type \{ Ticket \} from "..\/ticket.mjs";$/m);
  const refused = await generated(t, { files, compilerOptions: { checkJs: false } });
  assert.deepEqual(refused.members("Ticket"), ["row: number;"]);
});
