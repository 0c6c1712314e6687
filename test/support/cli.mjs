import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(REPOSITORY, "bin/mtgen.js");
export const OUTPUT = "src/interfaces/mongoose.gen.d.ts";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "mtgen-test-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Node reads these certificates whenever it starts, and only npm has a use for them. */
const { NODE_EXTRA_CA_CERTS } = process.env;

/** Keeps out whatever the shell, a git hook or the user's git config would bring in. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GIT_|NODE_TEST|NODE_EXTRA_CA)|_COLOR$/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: join(scratch, "gitconfig"),
  GIT_CONFIG_NOSYSTEM: "1",
};
writeFileSync(ENVIRONMENT.GIT_CONFIG_GLOBAL, "[user]\nname = test\nemail = test@example.invalid\n");

/** The command's runs are too short here for V8's optimizer to pay for itself. */
const COMMAND = ["--no-opt", BIN];

export function modelSource(name, fields = "name: String") {
  return `import mongoose from "mongoose";

const schema = new mongoose.Schema({ ${fields} });

export const ${name} = mongoose.model("${name}", schema);
`;
}

/**
 * A project in a temporary folder. `files` maps paths to text, bytes or JSON values. Unless it has its `ownCache`, it
 * shares the cache folder, and so the stored bytecode, with the other projects of its test file.
 */
export function createProject(files = {}, { name = "app", ownCache = false } = {}) {
  const home = mkdtempSync(join(scratch, "project-"));
  const root = join(home, name);
  const cache = join(ownCache ? home : scratch, "cache");
  const env = { ...ENVIRONMENT, MTGEN_CACHE_DIR: cache };
  const path = (relative) => join(root, relative);

  function write(changes) {
    for (const [relative, content] of Object.entries(changes)) {
      const isText = typeof content === "string" || Buffer.isBuffer(content);
      mkdirSync(dirname(path(relative)), { recursive: true });
      writeFileSync(path(relative), isText ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  }

  function read(relative = OUTPUT) {
    try {
      return readFileSync(path(relative), "utf8");
    } catch (error) {
      if (error.code === "ENOENT") return undefined;
      throw error;
    }
  }

  function exec(command, args, options = {}) {
    return spawnSync(command, args, {
      cwd: path(options.cwd ?? "."),
      env: { ...env, ...(command === "npm" && { NODE_EXTRA_CA_CERTS }), ...options.env },
      encoding: "utf8",
      maxBuffer: Infinity,
    });
  }

  function git(...args) {
    const { status, stdout, stderr } = exec("git", args);
    if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stdout}${stderr}`);
    return stdout;
  }

  /** Starts mtgen without waiting for it. `log()` is what it has written to stderr so far. */
  function start(...args) {
    const child = spawn(process.execPath, [...COMMAND, ...args], { cwd: root, env });
    const streams = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (chunk) => (streams[stream] += chunk));
    }
    const closed = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...streams })));
    const stop = (signal = "SIGINT") => (child.kill(signal), closed);
    return { closed, stop, log: () => streams.stderr, printed: () => streams.stdout };
  }

  mkdirSync(root);
  write(files);
  return {
    root,
    cache,
    path,
    write,
    read,
    remove: (relative) => rmSync(path(relative), { recursive: true }),
    exec,
    git,
    start,
    run: (...args) => exec(process.execPath, [...COMMAND, ...args]),
  };
}

/** Waits for a condition. The limit only keeps a failing test from hanging. */
export async function until(condition, describe = () => String(condition)) {
  const limit = Date.now() + 90_000;
  while (!condition()) {
    if (Date.now() > limit) throw new Error(`Gave up waiting for: ${describe()}`);
    await sleep(20);
  }
}
