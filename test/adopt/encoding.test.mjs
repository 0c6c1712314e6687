import assert from "node:assert/strict";
import { test } from "node:test";
import { encodeLike } from "../../dist/adopt/index.js";
import { decodeText } from "../../dist/files/index.js";

const ENCODINGS = {
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`lines keep their bytes and their ends, also where they move: ${name}`, () => {
    const original = encode("old\r\n// café\nlast");
    const text = decodeText(original).replace(/old\n(.*)/, "new\n  $1\n$1");
    assert.deepEqual(encodeLike(original, text), encode("new\r\n  // café\r\n// café\nlast"));
  });
}
