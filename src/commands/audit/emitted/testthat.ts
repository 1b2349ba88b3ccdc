/** An audit's faults as a file for R's testthat. */
import { floorLog2, powerOfTwo } from "../../../numbers/portable.js";
import { EXCESS_NOTE, fieldsOf, preambleOf, type TestFile } from "./test-file.js";

/** R may misread the last bit of a long decimal, and a fault can hang on that bit. It reads hexadecimal exactly. */
function rNumber(value: number): string {
  if (Number.isNaN(value)) return "NA_real_";
  const decimal = String(value);
  if (Number.isSafeInteger(value) || (/^-?\d*\.?\d{1,6}(e-?\d)?$/.test(decimal) && decimal.length <= 9))
    return decimal;
  const exponent = floorLog2(value);
  const digits = (Math.abs(value) / powerOfTwo(exponent)).toString(16);
  const sign = value < 0 ? "-" : "";
  // R's reader also fails on exponents near the end of the range.
  return exponent < -900 ? `${sign}0x${digits}p${exponent + 200} * 2^-200` : `${sign}0x${digits}p${exponent}`;
}

const callOf =
  (name: string) =>
  (items: readonly string[]): string =>
    `${name}(${items.join(", ")})`;

export function testthatFile(file: TestFile): string {
  const { cases, names, seconds } = file;
  const entries = cases.map((test) => {
    const fields = fieldsOf(test, rNumber, callOf("c"), callOf("rbind")).map(
      ([name, value]) => `    ${name} = ${value}`,
    );
    return `  # ${test.title}.\n  "${test.name}" = list(\n${fields.join(",\n")}\n  )`;
  });
  const call = `solve_case(${names.map((name) => `case$${name}`).join(", ")})`;
  const guard = `
within_time <- function(answer) {
  setTimeLimit(elapsed = ${seconds})
  on.exit(setTimeLimit())
  answer
}
`;
  return `${preambleOf("#", file)}
library(testthat)

# \`points\` is a matrix with a row for each point.
solve_case <- function(${names.join(", ")}) {
  stop("call your code here") # EDIT this line: return its answer
}

cases <- list(
${entries.join(",\n")}
)

apart <- function(a, b) {
  unit <- max(abs(a - b))
  if (unit == 0) 0 else unit * sqrt(sum(((a - b) / unit)^2))
}

# ${EXCESS_NOTE}
excess <- function(answer, right, points, weights) {
  whole <- !apply(points, 1, anyNA)
  weights <- weights[whole]
  changes <- apply(points[whole, , drop = FALSE], 1, function(a) {
    lengths <- apart(answer, a) + apart(right, a)
    if (lengths == 0) 0 else sum((answer - right) * (((answer - a) + (right - a)) / lengths))
  })
  sum(weights / sum(weights) * changes)
}
${seconds ? guard : ""}
for (name in names(cases)) {
  case <- cases[[name]]
  test_that(name, {
    answer <- as.numeric(${seconds ? `within_time(${call})` : call})
    passes <- length(answer) == length(case$right) && all(is.finite(answer)) &&
      excess(answer, case$right, case$points, case$weights) <= case$allowed &&
      apart(answer, case$right) <= min(case$within, Inf)
    expect_true(passes, info = paste("the answer is", toString(answer), "and a right one is", toString(case$right)))
  })
}
`;
}
