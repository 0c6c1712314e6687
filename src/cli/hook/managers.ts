/** A tool that writes git's hook itself, from a config of its own. A line in that hook would not outlast an install. */
export interface Manager {
  name: string;
  /** Tells its hook from any other. */
  signature: RegExp;
  /** Its config files, in the order in which it looks. */
  configs: string[];
  /** Its key in package.json. */
  manifestKey?: string;
  /** Where a config holds the command. `job` names it, for a tool that takes several. */
  keys(job: string): string[];
  /** Whether its hook holds a copy of the command, and so does not follow the config. */
  copiesCommand?: boolean;
  /** The command that has it write its hook. */
  install: string;
}

const LEFTHOOK_ENDINGS = ["yml", "yaml", "json", "jsonc", "toml"];

export const MANAGERS: Manager[] = [
  {
    name: "lefthook",
    signature: /lefthook/i,
    configs: LEFTHOOK_ENDINGS.flatMap((ending) =>
      ["", ".", ".config/"].map((start) => `${start}lefthook.${ending}`),
    ),
    keys: (job) => ["pre-commit", "commands", job, "run"],
    install: "lefthook install",
  },
  {
    name: "simple-git-hooks",
    signature: /SIMPLE_GIT_HOOKS/,
    configs: [
      ...[".", ""].flatMap((dot) => ["cjs", "js", "mjs"].map((ending) => `${dot}simple-git-hooks.${ending}`)),
      ...[".simple-git-hooks.json", "simple-git-hooks.json", "package.json"],
    ],
    manifestKey: "simple-git-hooks",
    keys: () => ["pre-commit"],
    copiesCommand: true,
    install: "npx simple-git-hooks",
  },
  {
    // Up to version 4. Later ones keep scripts, as git does.
    name: "husky",
    signature: /^# husky$/m,
    configs: [
      "package.json",
      ...["", ".json", ".yaml", ".yml", ".js", ".cjs"].map((ending) => `.huskyrc${ending}`),
      ...["husky.config.js", "husky.config.cjs"],
    ],
    manifestKey: "husky",
    keys: () => ["hooks", "pre-commit"],
    install: "npm rebuild husky",
  },
];
