#!/usr/bin/env bash
# The API reference must be what the comments in the source give now.
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
node .ci/api.mjs "$scratch/api"
diff -r docs/api "$scratch/api" || { echo 'docs/api is out of date: run "npm run api"' >&2; exit 1; }
