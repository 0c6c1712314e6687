import assert from "node:assert/strict";
import { posix, win32 } from "node:path";
import { test } from "node:test";
import { isWithin } from "../../dist/files/index.js";

const cases = [
  [win32, "C:/Code/App", "c:\\code\\app\\.husky\\pre-commit", true],
  [win32, "C:/app", "D:/app/hook", false],
  [win32, "C:/app", "C:/app-2/hook", false],
  [posix, "/app", "/App/hook", false],
  [posix, "/app", "/app/..hooks", true],
  [posix, "/app", "/app", true],
];
for (const [platform, folder, path, wanted] of cases) {
  test(`${path} is ${wanted ? "" : "not "}within ${folder}`, () =>
    assert.equal(isWithin(folder, path, platform), wanted));
}
