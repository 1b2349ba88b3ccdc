/** An audit's faults as a file for pytest. */
import { EXCESS_NOTE, fieldsOf, preambleOf, type TestFile } from "./test-file.js";

/** Every number is a float, or NumPy would make an array of integers. */
const float = (value: number): string =>
  Number.isNaN(value) ? "math.nan" : `${value}`.replace(/^-?\d+$/, "$&.0");

const guard = (seconds: number): string => `
@pytest.fixture(autouse=True)
def time_limit():
    def give_up(*_):
        pytest.fail("no answer within ${seconds} s")

    if not hasattr(signal, "SIGALRM"):
        yield
        return
    before = signal.signal(signal.SIGALRM, give_up)
    signal.alarm(${seconds})
    yield
    signal.alarm(0)
    signal.signal(signal.SIGALRM, before)

`;

export function pytestFile(file: TestFile): string {
  const { cases, names, float32, seconds } = file;
  const entries = cases.map((test) => {
    const fields = fieldsOf(test, float).map(([name, value]) => `        "${name}": ${value},\n`);
    return `    # ${test.title}.\n    "${test.name}": {\n${fields.join("")}    },\n`;
  });
  return `${preambleOf("#", file)}
import copy
import math
${seconds ? "import signal\n" : ""}
import pytest


def solve(${names.join(", ")}):
    """The arguments are lists of floats${float32 ? ", each exact in float32" : ""}, with a row for each point."""
    raise NotImplementedError("call your code here")  # EDIT this line: return its answer


CASES = {
${entries.join("")}}


def excess(answer, right, points, weights):
    """${EXCESS_NOTE}"""
    result = 0.0
    whole = [(point, weight) for point, weight in zip(points, weights) if not any(map(math.isnan, point))]
    total = sum(weight for _, weight in whole)
    for point, weight in whole:
        lengths = (math.dist(answer, point) + math.dist(right, point)) or 1.0
        for y, r, a in zip(answer, right, point):
            result += weight / total * (y - r) * (((y - a) + (r - a)) / lengths)
    return result

${seconds ? guard(seconds) : ""}
@pytest.mark.parametrize("name", CASES)
def test_geometric_median(name):
    case = CASES[name]
    given = copy.deepcopy(case)
    answer = [float(value) for value in solve(${names.map((name) => `given["${name}"]`).join(", ")})]
    right = case["right"]
    message = f"the answer is {answer}, and a right one is {right}"
    assert len(answer) == len(right) and all(map(math.isfinite, answer)), message
    assert excess(answer, right, case["points"], case["weights"]) <= case["allowed"], message
    assert math.dist(answer, right) <= case.get("within", math.inf), message
`;
}
