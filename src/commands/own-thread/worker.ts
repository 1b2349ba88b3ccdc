/** The worker's side of action.ts: it runs one command, and keeps what that prints. Warnings pass straight through. */
import { Readable } from "node:stream";
import { Command } from "commander";
import { serve } from "../../engine/pool.js";
import type { CommandReply, CommandTask } from "./action.js";

serve(async ({ module, words, input = [] }: CommandTask): Promise<CommandReply> => {
  let printed = "";
  process.stdout.write = (text: string): boolean => {
    printed += text;
    return true;
  };
  Object.defineProperty(process, "stdin", { value: Readable.from(Buffer.from(input)) });
  const command = new Command();
  (await import(module)).define(command);
  await command.parseAsync(words, { from: "user" });
  return { printed, status: process.exitCode };
});
