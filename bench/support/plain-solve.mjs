// The baseline for bench/solve-file.ts: split, Number and Weiszfeld's steps, with no checks and no proof.
import { readFileSync } from "node:fs";

const lines = readFileSync(process.argv[2], "latin1").trimEnd().split("\n").slice(1);
const xs = new Float64Array(lines.length);
const ys = new Float64Array(lines.length);
lines.forEach((line, row) => {
  [xs[row], ys[row]] = line.split(",").map(Number);
});

function step([x, y]) {
  let [sumX, sumY, shares] = [0, 0, 0];
  for (let row = 0; row < xs.length; row++) {
    const share = 1 / (Math.sqrt((xs[row] - x) ** 2 + (ys[row] - y) ** 2) || 1e-12);
    sumX += share * xs[row];
    sumY += share * ys[row];
    shares += share;
  }
  return [sumX / shares, sumY / shares];
}

// On round data each step halves the error, so 40 of them give 12 digits.
let point = [xs[0] + 1, ys[0] + 1];
for (let steps = 0; steps < 40; steps++) point = step(point);
console.log(point.join());
