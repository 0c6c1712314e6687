// Writes a synthetic application: node bench/project.mjs FOLDER MODELS [--unannotated]
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const ATTRIBUTES = [
  "{ type: String, required: true, lowercase: true }",
  "{ type: Boolean, default: true }",
  "Schema.Types.Mixed",
  "Number",
  "{ type: Map, of: String }",
  "{ type: Date, index: true }",
  "[Number]",
  "{ type: Number, default: 1, max: 100 }",
];

const TRACKING = `export enum Stage {
  Open = "open",
  Paid = "paid",
  Closed = "closed",
}

export const tracking = { owner: { type: String, required: true }, closedAt: Date };
`;

/** The source of `src/models/ledger<index>.ts`, which exports the model `Ledger<index>`. */
export function modelSource(index, count, { annotated = true } = {}) {
  const returning = (type) => (annotated ? `: ${type}` : "");
  const schema = `Ledger${index}Schema`;
  const attributes = [...ATTRIBUTES, ...ATTRIBUTES].map(
    (_, position) => `    attribute${position}: ${ATTRIBUTES[(index + position) % ATTRIBUTES.length]},\n`,
  );
  return `import mongoose, { Schema } from "mongoose";
import { Stage, tracking } from "../tracking";

const entrySchema = new Schema({ account: { type: String, required: true }, amount: Number }, { _id: false });

const ${schema} = new Schema(
  {
    ...tracking,
    name: { type: String, required: true },
    stage: { type: String, enum: Object.values(Stage), default: Stage.Open },
    previous: { type: Schema.Types.ObjectId, ref: "Ledger${(index + count - 1) % count}" },
    linked: [{ type: Schema.Types.ObjectId, ref: "Ledger${(index * 7 + 3) % count}" }],
    entries: [entrySchema],
    contact: { phone: String, email: { type: String, required: true } },
${attributes.join("")}  },
  { timestamps: true },
);

${schema}.virtual("slug").get(function ()${returning("string")} {
  return this.name.toLowerCase();
});

${schema}.methods.isLongerThan = function (limit: number)${returning("boolean")} {
  return this.entries.length > limit;
};

${schema}.statics.countNamed = async function (name: string)${returning("Promise<number>")} {
  return await this.countDocuments({ name });
};

export const Ledger${index} = mongoose.model("Ledger${index}", ${schema});
`;
}

function serviceSource(index) {
  const total = (position) => `export function total${position}(amounts: number[]): number {
  const large = amounts.filter((amount) => amount > ${index + position} * 100);
  return large.reduce((running, amount) => running + amount, 0);
}
`;
  return Array.from({ length: 30 }, (_, position) => total(position)).join("\n");
}

/** Each model comes with five files that hold no schema. `node_modules` is a link to this repository's. */
export function writeProject(folder, count, { annotated = true, services = count * 5 } = {}) {
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  const compilerOptions = {
    target: "ES2022",
    module: "Node16",
    strict: true,
    esModuleInterop: true,
    skipLibCheck: true,
    noEmit: true,
  };
  write("package.json", JSON.stringify({ name: "ledgers", private: true }));
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("src/tracking.ts", TRACKING);
  for (let index = 0; index < count; index++) {
    write(`src/models/ledger${index}.ts`, modelSource(index, count, { annotated }));
  }
  for (let index = 0; index < services; index++)
    write(`src/services/totals${index}.ts`, serviceSource(index));
  const installed = join(folder, "node_modules");
  if (!existsSync(installed)) {
    symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), installed, "junction");
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { unannotated: { type: "boolean" } },
  });
  const [folder, count] = [positionals[0], Number(positionals[1])];
  if (folder && Number.isInteger(count) && count > 0) {
    writeProject(folder, count, { annotated: !values.unannotated });
  } else {
    console.error("Usage: node bench/project.mjs FOLDER MODELS [--unannotated]");
    process.exitCode = 2;
  }
}
