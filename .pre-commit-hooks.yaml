- id: mtgen
  name: mtgen
  description: Write the Mongoose types of what is being committed, and stage them
  entry: npx --no-install mtgen --staged
  language: system
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
- id: mtgen-check
  name: mtgen --check
  description: Refuse a commit whose Mongoose types are stale
  entry: npx --no-install mtgen --staged --check
  language: system
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
