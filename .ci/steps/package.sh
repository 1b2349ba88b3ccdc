#!/usr/bin/env bash
# Installs the package as users do, outside the checkout, and runs its commands and the docs' examples there.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

version_of() { node -p "require('$checkout/node_modules/$1/package.json').version"; }
fingerprint() { find node_modules/weiszfeld-check/ -type f -print0 | sort -z | xargs -0 sha256sum | sha256sum; }

try_install() {
  echo "-- installed from $1"
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{"private": true, "type": "module"}' >package.json
  npm install --no-audit --no-fund --loglevel=error "$2" \
    "vitest@$(version_of vitest)" "typescript@$(version_of typescript)" "@types/node@$(version_of @types/node)"
  local before
  before=$(fingerprint)

  npx weiszfeld check monotone-decrease kuhn-convergence preimage-count-bound --seed package --json >check.json
  npx weiszfeld replay | tail -1
  printf 'x,y\n0,0\n4,0\n0,3\n' | npx weiszfeld solve -
  npx weiszfeld audit --module node_modules/weiszfeld-check/docs/adapters/geometric-median.mjs --runs 200 --seed package
  npx weiszfeld report check.json counterexamples --out report.html
  test -s report.html
  node "$checkout/.ci/examples.mjs" "${@:3}"

  [ "$before" = "$(fingerprint)" ] || { echo "something was written inside the installed package" >&2; exit 1; }
}

tarball=$(cd "$checkout" && npm pack --silent --pack-destination "$scratch" | tail -1)
try_install tarball "$scratch/$tarball" "$checkout/README.md" "$checkout"/docs/*.md
try_install git "git+file://$checkout" "$checkout/docs/own-claim.md"
