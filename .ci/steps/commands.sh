#!/usr/bin/env bash
# The commands on users' own files, in watch mode, on broken streams and in a stale clone. Each test starts
# several processes, which is too slow for `npm test`.
set -euo pipefail
npm run --silent build
npx vitest run --config .ci/commands/vitest.config.ts
