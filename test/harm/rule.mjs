import fc from "fast-check";
import { generate } from "../../dist/index.js";
import { installedProject, runTsc } from "../support/compile.mjs";
import { programOf, schemas, SHARED } from "./programs.mjs";

/** Compiles generated programs without the output and with it, and gives the lines that stop compiling. */
export async function findHarm({ mongoose, typescript, options, seed, numRuns }) {
  const files = Object.assign(
    { "package.json": '{ "type": "module" }', "src/models/shared.ts": SHARED },
    ...fc.sample(schemas, { seed, numRuns }).map((schema, index) => programOf(`Item${index}`, schema)),
  );
  const project = installedProject({ files, mongoose, compilerOptions: { skipLibCheck: true } });
  const failingLines = async () => {
    const { errors } = await runTsc(project.root, { typescript });
    return new Map(errors.map((error) => [error.replace(/,[^]*/, ""), error]));
  };
  try {
    const before = await failingLines();
    const { text } = await generate({ cwd: project.root, include: ["src/models"], ...options });
    project.write("src/interfaces/mongoose.gen.d.ts", text);
    const broken = [...(await failingLines())].filter(([place]) => !before.has(place));
    const lines = Object.values(files).join("\n").split("\n").length;
    return {
      validLines: lines - before.size,
      harm: broken.map(([place, error]) => {
        const [file, line] = place.split("(");
        return `${files[file]?.split("\n")[line - 1]}\n${error}`;
      }),
    };
  } finally {
    project.remove();
  }
}
