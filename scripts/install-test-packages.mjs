// Installs the workspace that .npmrc leaves out. `prepare` also runs for a user who installs mtgen from git, and then
// the command is never `npm ci`.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const isDeveloping = process.env.npm_command === "ci" || process.env.npm_lifecycle_event === "pretest";
if (isDeveloping && !existsSync("node_modules/mtgen-tests"))
  execSync("npm install --workspaces --ignore-scripts --no-save --no-audit --no-fund", { stdio: "inherit" });
