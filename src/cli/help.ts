export const HELP = `Writes TypeScript types for your Mongoose schemas, without running your code.

Usage
  mtgen [paths...]           Files, folders or globs. Default: the whole project, less
                             node_modules, build output, tests and git-ignored files
  mtgen init                 Set the project up, and prove that the types add no compile error;
                             --hook adds the pre-commit hook, --no-verify skips the proof
  mtgen lint [paths...]      Find queries that cannot work; takes --watch and --staged
  mtgen diagram [paths...]   Print a Mermaid diagram; -o writes it, --model NAME narrows it
  mtgen adopt [paths...]     Move models from hand-written interfaces to the generated types;
                             --model NAME picks them, --force moves them despite errors
  mtgen scaffold FILE... -o FOLDER
                             Write models from JSON samples, a SQL dump or a folder of
                             migrations; --name NAME names the model, --embed TABLE nests a
                             table, --exclude TABLE omits one

Files
  -o, --output PATH          File or folder. Default: src/interfaces/mongoose.gen.d.ts,
                             or types/mongoose.gen.d.ts where there is no src
  -c, --config PATH          mtgen.config.json or montype.ini, or its folder
  -p, --project PATH         tsconfig.json or jsconfig.json, or its folder
      --exclude GLOB         Leave these files out of the search; repeatable
      --declaration-map      Write a map beside the output, for go-to-definition
      --emit zod|json-schema|mongo-validator
                             Print validators in place of the types; -o writes them

Modes
  -d, --dry-run              Print the file on stdout instead of writing it
  -w, --watch                Write again whenever an input changes
      --check                Write nothing; exit 1 if the output is stale
      --staged               Read sources from the git index, and stage the output
  -s, --strict               Exit 1 on warnings

Types
  -i, --imports LINE         Add an import line to the output; repeatable
      --refs id|union        An unpopulated ref is its id (default), or id | document
      --no-nullable          Optional fields are T, not T | null
      --strict-create        new Model() and create() take only the model's Input type
      --strict-select        A literal projection removes what it leaves out
      --fast-queries         Add overloads that make everyday queries cheap for tsc
      --typed-aggregates     aggregate() with an inline pipeline gives the type of its rows
      --branded-ids          Ids carry their model, so that two models' ids cannot be mixed up
      --no-augment           Leave the type of mongoose.model() alone
      --no-populate-overload Do not narrow populate()
      --no-mongoose          Plain types that do not import mongoose
      --dates-as-strings     Type dates as strings
      --mongoose 6|7|8|9     The major to target. Default: the project's own
      --compat mongoose-tsgen  That tool's names, optionality and refs

Other
      --reporter pretty|json|github
      --verbose              List every warning and note, however many share a code
      --no-format            Do not apply the project's Prettier config
      --no-cache             Neither read nor write the cache
      --debug                Print the settings, and the time of each stage
  -h, --help
  -v, --version

Exit codes: 0 done; 1 stale under --check, or warnings under --strict or from lint;
2 could not run.
`;
