#!/usr/bin/env bash
# What users stored with the release still opens, and what they wrote against it still runs.
set -euo pipefail
npm run --silent build
npx vitest run --config .ci/released/vitest.config.ts
