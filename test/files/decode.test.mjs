import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeText, diskFiles } from "../../dist/files/index.js";
import { createProject } from "../support/cli.mjs";

const text = 'const city = "Zürich";\nexport { city };\n';
const saved = {
  "UTF-8": Buffer.from(text),
  "UTF-8 with a mark": Buffer.from(`\uFEFF${text}`),
  CRLF: Buffer.from(text.replaceAll("\n", "\r\n")),
  "UTF-16LE with a mark": Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE with a mark": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-16LE without a mark": Buffer.from(text, "utf16le"),
  "UTF-16BE without a mark": Buffer.from(text, "utf16le").swap16(),
};

for (const [name, bytes] of Object.entries(saved)) {
  test(`decodes ${name}`, () => {
    assert.equal(decodeText(bytes), text);
    assert.equal(diskFiles.read(createProject({ "a.ts": bytes }).path("a.ts")), text);
  });
}
