// Counts tsc's type instantiations with and without the generated file:
// node bench/instantiations.mjs [--models 100] [--mongoose 9] [--typescript 5] [--projection]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { generate } from "../dist/index.js";
import { installedProject, runTsc } from "../test/support/compile.mjs";
import { writeProject, modelSource } from "./project.mjs";

function queriesSource(index, projection) {
  const model = `Ledger${index}`;
  return `import { ${model} } from "../models/ledger${index}";

export async function run(name: string) {
  const one = await ${model}.findOne({ name }).orFail();
  const many = await ${model}.find({ owner: name }${projection ? ", { name: 1 }" : ""}).sort("name").limit(10).lean();
  const populated = await ${model}.findById(one._id).populate("previous");
  await ${model}.updateOne({ name }, { $set: { owner: name } });
  one.name = many[0].name;
  await one.save();
  return populated?.name;
}
`;
}

/** The style that spares tsc Mongoose's inference: the schema states `any`, and methods state their `this`. */
function withoutInference(index, models) {
  const document = `Ledger${index}Document`;
  const source = modelSource(index, models)
    .replaceAll("new Schema(", "new Schema<any>(")
    .replace(".get(function (", `$&this: ${document}`)
    .replace("isLongerThan = function (", `$&this: ${document}, `);
  return `import type { ${document} } from "../interfaces/mongoose.gen";\n${source}`;
}

/** The count for Mongoose's inference alone, with the output, with `new Schema<any>(…)`, and with `fastQueries`. */
export async function countInstantiations({ models, mongoose, typescript, projection = false }) {
  const compilerOptions = { skipLibCheck: true };
  const project = installedProject({ mongoose, compilerOptions });
  const count = async () => {
    // One checker, as each of TypeScript 7's would instantiate Mongoose's types again.
    const flags = ["--extendedDiagnostics", ...(typescript === 7 ? ["--singleThreaded"] : [])];
    const { errors, stdout } = await runTsc(project.root, { typescript, flags });
    if (errors.length > 0) throw new Error(errors.slice(0, 5).join("\n"));
    return Number(/^Instantiations:\s*(\d+)/m.exec(stdout)[1]);
  };
  try {
    // The project's own tsconfig would not point at the chosen Mongoose.
    const tsconfig = readFileSync(join(project.root, "tsconfig.json"));
    writeProject(project.root, models, { services: 0 });
    project.write("tsconfig.json", tsconfig);
    const indexes = Array.from({ length: models }, (_, index) => index);
    for (const index of indexes)
      project.write(`src/queries/ledger${index}.ts`, queriesSource(index, projection));
    const alone = await count();
    const writeTypes = async (options) => {
      const { text } = await generate({ cwd: project.root, ...options });
      project.write("src/interfaces/mongoose.gen.d.ts", text);
    };
    await writeTypes({});
    const generated = await count();
    for (const index of indexes)
      project.write(`src/models/ledger${index}.ts`, withoutInference(index, models));
    const untyped = await count();
    await writeTypes({ fastQueries: true });
    return { alone, generated, untyped, fast: await count() };
  } finally {
    project.remove();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const number = (value) => ({ type: "string", default: value });
  const options = {
    models: number("100"),
    mongoose: number("9"),
    typescript: number("5"),
    projection: { type: "boolean" },
  };
  const given = Object.entries(parseArgs({ options }).values).map(([name, value]) => [name, Number(value)]);
  const { alone, generated, untyped, fast } = await countInstantiations(Object.fromEntries(given));
  const fewer = (count) => ({ instantiations: count, change: `${(alone / count).toFixed(1)} times fewer` });
  console.table({
    "Mongoose's inference alone": { instantiations: alone },
    "with the generated file": {
      instantiations: generated,
      change: `${((generated / alone - 1) * 100).toFixed(1)}%`,
    },
    "and new Schema<any>(…)": fewer(untyped),
    "and --fast-queries": fewer(fast),
  });
}
