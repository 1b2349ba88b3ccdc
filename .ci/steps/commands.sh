#!/usr/bin/env bash
# The commands on users' files, in watch mode, on broken streams, killed and resumed, and more. Each test starts
# several processes, which is too slow for `npm test`.
set -euo pipefail
npm run --silent build
npx vitest run --config .ci/commands/vitest.config.ts
