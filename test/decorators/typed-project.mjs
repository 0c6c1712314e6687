import { withTypes } from "../emit/typed-project.mjs";
import { runTsc } from "../support/compile.mjs";

/** Generates the types of a project that has the real libraries, and compiles it with them. */
export function typeErrors(files, compilerOptions = {}) {
  const description = {
    files,
    options: { include: ["src"] },
    packages: ["@nestjs/mongoose", "@nestjs/common", "@typegoose/typegoose"],
    compilerOptions: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      isolatedModules: true,
      skipLibCheck: true,
      ...compilerOptions,
    },
  };
  return withTypes(description, async ({ root, diagnostics }) => ({
    errors: (await runTsc(root)).errors,
    diagnostics: diagnostics.map(({ code, path }) => `${code} ${path}`),
  }));
}
