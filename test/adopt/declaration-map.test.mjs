import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { OUTPUT, REPOSITORY } from "../support/cli.mjs";
import { committedProject } from "./project.mjs";

const MODEL = `import { model, Schema } from "mongoose";

const stop = new Schema({
  town: String,
});
const schema = new Schema({
  number: { type: Number, required: true },
  driver: {
    shift: String,
  },
  stops: [stop],
  twin: { type: Schema.Types.ObjectId, ref: "Bus" },
});
schema.methods.honk = function (): void {};
schema.statics.fleet = function (): void {};
schema.virtual("sign").get((): string => "");

export const Bus = model("Bus", schema);
`;

const USES = `import { Bus } from "./bus";
import type { BusDocument } from "./interfaces/mongoose.gen";

export async function ride(bus: BusDocument) {
  const plain = await Bus.findOne().orFail().lean();
  const paired = await Bus.findOne().orFail().populate("twin");
  return [bus.number, bus.driver.shift, bus.stops[0].town, bus.honk, bus.sign, Bus.fleet, plain.number, paired.twin?.stops, new Bus({}).toJSON().twin];
}
`;

/** Where the editor goes from the end of each of these texts, as the file and the text of the line. */
async function definitions(project, texts) {
  const tsserver = join(REPOSITORY, "node_modules/typescript/lib/tsserver.js");
  const server = spawn(process.execPath, [tsserver, "--disableAutomaticTypingAcquisition"]);
  const file = project.path("src/uses.ts");
  const send = (seq, command, args) =>
    server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
  send(0, "open", { file });
  for (const [index, text] of texts.entries()) {
    const before = USES.slice(0, USES.lastIndexOf(text) + text.length).split("\n");
    send(index + 1, "definitionAndBoundSpan", { file, line: before.length, offset: before.at(-1).length });
  }
  const found = {};
  for await (const line of createInterface(server.stdout)) {
    const { request_seq: seq, body } = line.startsWith("{") ? JSON.parse(line) : {};
    if (!seq) continue;
    const places = (body?.definitions ?? []).map(
      (each) => `${each.file.slice(project.root.length + 1)}:${each.start.line}`,
    );
    found[texts[seq - 1]] = [...new Set(places)].join(" ");
    if (seq === texts.length) break;
  }
  server.kill();
  await once(server, "exit");
  return found;
}

test("go-to-definition lands in the schema, after the project's formatting", async () => {
  const project = committedProject({
    ".prettierrc": { useTabs: true, printWidth: 50, endOfLine: "crlf" },
    "src/bus.ts": MODEL,
    "src/uses.ts": USES,
  });
  const { status, stderr } = project.run("--declaration-map");
  assert.equal(status, 0, stderr);
  assert.match(project.read(), /\r\n\t/);

  const lineOf = (file, text) =>
    `${file}:${
      project
        .read(file)
        .split("\n")
        .findIndex((line) => line.includes(text)) + 1
    }`;
  const expected = {
    "bus.number": lineOf("src/bus.ts", "number:"),
    "driver.shift": lineOf("src/bus.ts", "shift:"),
    "[0].town": lineOf("src/bus.ts", "town:"),
    "bus.honk": lineOf("src/bus.ts", "honk"),
    "bus.sign": lineOf("src/bus.ts", "sign"),
    "Bus.fleet": lineOf("src/bus.ts", "fleet"),
    "plain.number": lineOf("src/bus.ts", "number:"),
    "paired.twin": lineOf("src/bus.ts", "twin:"),
    "twin?.stops": lineOf("src/bus.ts", "stops:"),
    "toJSON().twin": lineOf("src/bus.ts", "twin:"),
    "bus: BusDocument": lineOf(OUTPUT, "export interface BusDocument"),
  };
  assert.deepEqual(await definitions(project, Object.keys(expected)), expected);
});
