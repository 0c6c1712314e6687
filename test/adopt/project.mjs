import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { createProject, REPOSITORY } from "../support/cli.mjs";
import { MONGOOSE, runTsc } from "../support/compile.mjs";

/** A committed project with Mongoose installed. */
export function committedProject(
  files,
  { mongoose = 9, type = "commonjs", compilerOptions = {}, packages = [] } = {},
) {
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
  for (const [name, source] of [
    ["mongoose", MONGOOSE[mongoose]],
    ...["@types/node", ...packages].map((name) => [name, name]),
  ]) {
    const link = project.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(REPOSITORY, "node_modules", source), link, "junction");
  }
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

/** Runs a command in this process, where the compiler is already warm. */
export async function runInProcess(command, context) {
  const write = context.mock.method(process.stderr, "write", () => true);
  try {
    const status = await command();
    return { status, stderr: write.mock.calls.map((call) => call.arguments[0]).join("") };
  } finally {
    write.mock.restore();
  }
}
