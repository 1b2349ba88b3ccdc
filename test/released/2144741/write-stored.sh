#!/usr/bin/env bash
# How the files in stored/ were written. Its argument is dist/src/cli/main.js of the build at commit 2144741.
# The subject, claims, map and tables there are its inputs.
set -euo pipefail
main=$(realpath "$1")
cd "$(dirname "$0")/stored"
weiszfeld() { node "$main" "$@" || [ $? -eq 1 ]; }
seeded=(--seed released --workers 1)
mkdir -p certificates json

weiszfeld solve pixels.csv --by pixel --nodata=-9999 --json >json/solve-groups.json
weiszfeld orbit depots.csv --start 1,1 --map map.ts --digits 6 --json >json/orbit-map.json
weiszfeld solve depots.csv --certificate certificates/solve.json >/dev/null
weiszfeld orbit depots.csv --start 1,1 --certificate certificates/orbit.json >/dev/null
weiszfeld preimages example.csv --anchor 3 --certificate certificates/preimages.json >/dev/null
weiszfeld traps example.csv --depth 1 --certificate certificates/traps.json --json >json/traps.json
weiszfeld verify certificates/*.json --json >json/verify.json

weiszfeld check --claims claims.ts --runs 20 --climb 0 "${seeded[@]}" --store fixtures --json >json/check.json
weiszfeld check monotone-decrease --map map.ts "${seeded[@]}" --store fixtures --json >json/check-map.json
weiszfeld check half-the-precision rounding-escapes steps-linear-in-length "${seeded[@]}" --store fixtures >/dev/null

audit=(audit --module solver.mjs --missing --grid 0.0009765625 --on depots.csv --dim 1..2 --max-rows 40 --runs 60 --seed released)
weiszfeld "${audit[@]}" --store faults --json >json/audit.json
weiszfeld "${audit[@]}" --store scratch --baseline baseline.json --update-baseline >/dev/null
rm -r scratch

weiszfeld hunt best-anchor --claims claims.ts --from depots.csv --max-dim 2 --runs 10 --climb 0.1 --batches 2 "${seeded[@]}" --out bound --json >json/bound.json
weiszfeld hunt monotone-decrease --runs 10 --climb 0.1 --batches 2 "${seeded[@]}" --out soak --json >json/soak.json

for command in check replay solve orbit preimages traps audit hunt report verify; do
  echo "$command" $(weiszfeld "$command" --help | grep -oP '^  \K--[a-z-]+')
done >flags.txt
