import { expect, onTestFinished, test, vi } from "vitest";
import { remark, showProgress } from "./output.js";

test("on a terminal, other output clears the line of progress, and only if there is one", () => {
  const { isTTY } = process.stderr;
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => {
    write.mockRestore();
    process.stderr.isTTY = isTTY;
  });
  process.stderr.isTTY = true;
  showProgress("working");
  remark("one");
  remark("two");
  expect(write.mock.calls.join("")).toBe("\r\x1b[Kworking\r\x1b[Kone\ntwo\n");
});
