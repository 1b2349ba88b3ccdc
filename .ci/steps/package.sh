#!/usr/bin/env bash
# Installs the package as users do, outside the checkout, and runs its commands and the docs' examples there.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

version_of() { node -p "require('$checkout/node_modules/$1/package.json').version"; }
fingerprint() { find node_modules/weiszfeld-check/ -type f -print0 | sort -z | xargs -0 sha256sum | sha256sum; }

exits() {
  local status=0
  "${@:2}" || status=$?
  [ "$status" -eq "$1" ] || { echo "exit status $status, not $1, from: ${*:2}" >&2; exit 1; }
}

# A newcomer's claim and map, from their types to a page.
try_own_files() {
  cp -r "$checkout/test/own" .
  npx tsc --noEmit --strict --module nodenext --skipLibCheck own/*.ts
  local own=(--claims own/steps.ts --map own/overshoot.ts)
  npx weiszfeld check --claims own/steps.ts --seed package --store own-store --json >steps.json
  node -e 'const [{ outcome, counterexample }] = require("./steps.json").claims;
    assert.equal(outcome, "refuted");
    assert(counterexample.points.length <= 3, "the counterexample was not shrunk");'
  exits 1 npx weiszfeld check monotone-decrease "${own[@]}" --seed package --store own-store
  npx weiszfeld replay own-store "${own[@]}"
  npx weiszfeld hunt steps-shorten --claims own/steps.ts --out own-hunt --batches 2 --seed package
  npx weiszfeld report own-store own-hunt "${own[@]}" --out own.html
  grep -q steps-shorten own.html
}

try_install() {
  echo "-- installed from $1"
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{"private": true, "type": "module"}' >package.json
  npm install --no-audit --no-fund --loglevel=error "$2" \
    "fast-check@$(version_of fast-check)" "vitest@$(version_of vitest)" "typescript@$(version_of typescript)" "@types/node@$(version_of @types/node)"
  local before
  before=$(fingerprint)

  npx weiszfeld check monotone-decrease kuhn-convergence preimage-count-bound --seed package --json >check.json
  npx weiszfeld replay | tail -1
  printf 'x,y\n0,0\n4,0\n0,3\n' | npx weiszfeld solve -
  npx weiszfeld audit --module node_modules/weiszfeld-check/docs/adapters/geometric-median.mjs --runs 200 --seed package
  npx weiszfeld report check.json counterexamples --out report.html
  test -s report.html
  try_own_files
  npx vitest run own/mistakes.test.js
  printf '%s\0' "${@:3}" | xargs -0 -n 1 -P "$(nproc)" node "$checkout/test/examples.mjs"

  [ "$before" = "$(fingerprint)" ] || { echo "something was written inside the installed package" >&2; exit 1; }
}

tarball=$(cd "$checkout" && npm pack --silent --pack-destination "$scratch" | tail -1)
if tar -tf "$scratch/$tarball" | grep '^package/docs/proofs/'; then
  echo "the proofs are not part of the package" >&2
  exit 1
fi
try_install tarball "$scratch/$tarball" "$checkout/README.md" "$checkout"/docs/*.md
try_install git "git+file://$checkout" "$checkout/docs/own-claim.md"
