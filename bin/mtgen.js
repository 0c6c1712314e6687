#!/usr/bin/env node
"use strict";

const args = process.argv.slice(2);
if (!args.includes("--no-cache")) require("../dist/cache/bytecode.js").useBytecode();
require("../dist/cli/index.js")
  .main(args)
  .then((code) => {
    process.exitCode = code;
  });
