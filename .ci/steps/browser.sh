#!/usr/bin/env bash
# apt: chromium firefox-esr fonts-dejavu-core librsvg2-bin
# The report in two browsers, the picture that the README takes from it, and a figure on its way into a paper.
set -euo pipefail
npm run test:browser
npx tsx bench/readme-picture.ts --check

# librsvg knows no CSS variables, so the downloaded orbit keeps its blue (#1c5fa8) only if the file needs none.
figure=reports/browser/moved
rsvg-convert -f pdf -o $figure.pdf $figure.svg
rsvg-convert -f svg -o $figure-flat.svg $figure.svg
grep -Eq 'stroke[=:]"?rgb\(10\.98[0-9]*%, ?37\.25[0-9]*%, ?65\.88' $figure-flat.svg
