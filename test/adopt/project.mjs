import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createProject, REPOSITORY } from "../support/cli.mjs";
import { MONGOOSE, runTsc } from "../support/compile.mjs";

/** A committed project with Mongoose installed. */
export function committedProject(files, { mongoose = 9, type = "commonjs", compilerOptions = {} } = {}) {
  const options = { strict: true, skipLibCheck: true, module: "NodeNext", lib: ["ES2022"], types: ["node"] };
  const project = createProject({
    ".gitignore": "node_modules\nbuilt\n",
    "package.json": { type },
    "tsconfig.json": {
      compilerOptions: {
        ...options,
        rootDir: "src",
        outDir: "built",
        removeComments: true,
        ...compilerOptions,
      },
      include: ["src"],
    },
    ...files,
  });
  mkdirSync(project.path("node_modules/@types"), { recursive: true });
  for (const [name, source] of [
    ["mongoose", MONGOOSE[mongoose]],
    ["@types/node", "@types/node"],
  ])
    symlinkSync(join(REPOSITORY, "node_modules", source), project.path(`node_modules/${name}`), "junction");
  project.git("init", "--quiet");
  project.git("add", ".");
  project.git("commit", "--quiet", "--message", "Start");
  return project;
}

/** What the real tsc says of a project, and the JavaScript that it makes of each file. */
export async function built(project) {
  rmSync(project.path("built"), { recursive: true, force: true });
  const { errors } = await runTsc(project.root);
  const names = readdirSync(project.path("built"), { recursive: true }).filter((name) =>
    name.endsWith(".js"),
  );
  const javascript = Object.fromEntries(
    names.map((name) => [name, readFileSync(project.path(`built/${name}`), "utf8")]),
  );
  return { errors, javascript };
}
