import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { compileFunction } from "node:vm";
import { evaluated } from "../evaluate/run.mjs";
import { compiled } from "./judge/real.mjs";

const require = createRequire(import.meta.url);
require("reflect-metadata");

const ANNOTATIONS =
  `string; "a" | "b"; -1 | 2; true; bigint; symbol; null; undefined; void; never; any; unknown; object;
  string | null; string | undefined; string | never; string | number; (string); () => void; string[]; readonly number[];
  [1, 2]; Array<Own>; Date; Map<1, 2>; Set<1>; Promise<1>; String; Record<string, 1>; { a: 1 }; keyof Shape; Shape["a"];
  typeof NAMES; Own; Own | Own; Own | Date; Shape; Letters; Letters.A; Numbers; Both; Space.Inner; Space.Word;
  OwnAlias; Nullable; Name; Key; Member; Value; Picked; Upper; Brand; Box<string>; Text<"a">; List<1>; Callback; Nothing`
    .split(";")
    .map((each) => each.trim());

const PROGRAM = `
class Own {}
interface Shape { a: number }
enum Letters { A = "a", B = "b" }
enum Numbers { A, B = 1 << 2 }
enum Both { A = "a", B = 1 }
namespace Space { export class Inner {} export type Word = "w"; }
const NAMES = ["a", "b"] as const, VALUES = { a: 1, b: 2 } as const;
type OwnAlias = Own; type Nullable = string | null; type Name = (typeof NAMES)[number]; type Key = keyof typeof Numbers;
type Member = Shape["a"]; type Value = (typeof VALUES)[keyof typeof VALUES]; type Picked = Exclude<Letters, Letters.A>;
type Upper = Uppercase<Name>; type Brand = number & { brand: 1 }; type Box<T> = T; type Text<T extends string> = T;
type List<T> = T[]; type Callback = () => void; type Nothing = undefined;

const log: string[] = [];
const seen = (target: any, key: string) => void log.push(key + " " + Reflect.getMetadata("design:type", target, key)?.name);
const step = (name: string) => (log.push("made " + name), (...given: any[]) => void log.push(name + " " + (given[1] ?? "")));
const extended = (base: any): any => class extends base { static added = true };

@step("outer") @extended @step("inner")
class Subject {
  @step("first") @step("second") ordered = 1;
  @seen untyped = "";
  @seen get accessor(): number { return 1; }
${ANNOTATIONS.map((each) => `  @seen ${JSON.stringify(each)}!: ${each};`).join("\n")}
}
export const result = [...log, (Subject as any).added];
`;

for (const strict of [true, false]) {
  test(`decorators and design:type are evaluated as tsc compiles them, with strict: ${strict}`, async () => {
    const compilerOptions = { strict, experimentalDecorators: true, emitDecoratorMetadata: true };
    const [{ "./main": code }] = await compiled([{ "main.ts": PROGRAM }], compilerOptions);
    const real = {};
    compileFunction(code, ["exports"])(real);
    assert.deepEqual(
      evaluated({ "main.ts": PROGRAM, "tsconfig.json": { compilerOptions } }).result,
      real.result,
    );
    assert.deepEqual(evaluated({ "main.js": code }).result, real.result);
  });
}
