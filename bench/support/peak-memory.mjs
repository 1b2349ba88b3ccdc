// Loaded with --import: reports the process's peak resident memory, in kilobytes, on descriptor 3.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, `${process.resourceUsage().maxRSS}`));
