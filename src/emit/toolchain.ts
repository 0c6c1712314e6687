import type { Settings } from "../config/index.js";

/** Whether the project's compiler is at least this version. A project that has none is taken to be on 5.0. */
export function hasTypeScript({ typescriptVersion }: Settings, major: number, minor: number): boolean {
  const [ownMajor, ownMinor] = typescriptVersion ?? [5, 0];
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** The types of documents and models are built on template literal types, which came with TypeScript 4.1. */
export function declaresDocuments(settings: Settings): boolean {
  return settings.importMongoose && hasTypeScript(settings, 4, 1);
}
