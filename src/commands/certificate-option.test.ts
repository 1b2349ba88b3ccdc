import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../testing/cli.js";
import { writeCertificate } from "./certificate-option.js";
import { timeLimit } from "./time-limit.js";

test("a certificate that outlasts the time allowed is not written, and the status is 3", async () => {
  const certificate = join(scratchFolder(), "proof.json");
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => {
    stderr.mockRestore();
    process.exitCode = undefined;
  });
  const endless = () => {
    for (;;);
  };
  await writeCertificate(certificate, endless, timeLimit(0.01));
  expect([existsSync(certificate), process.exitCode]).toEqual([false, 3]);
  expect(stderr.mock.calls.join()).toMatch(/no certificate was written.*--seconds/);
});
