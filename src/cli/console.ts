import { detectFor } from "../detect/color_support.ts";
import type { ColorSupport } from "../detect/level.ts";
import { FileError } from "../runtime/files.ts";
import { bold, red } from "../template/styles.ts";
import { t } from "../template/compose.ts";
import { Outlet } from "../writer/outlet.ts";
import { openSink } from "../writer/sinks.ts";
import { createWriter } from "../writer/writer.ts";
import { type Arguments, type Option, UsageError } from "./arguments.ts";

/** One of the commands of `tinct`. */
export interface Command {
  readonly about: string;
  /** What follows the options in its usage line. */
  readonly operands: string;
  readonly options: Readonly<Record<string, Option>>;
  run(args: Arguments, console: Console): void | Promise<void>;
}

export const COLOR_OPTIONS: Readonly<Record<string, Option>> = {
  color: {
    about: "When to use colour, or how much",
    value: "WHEN",
    choices: ["auto", "always", "never", "16", "256", "16m"],
    implied: "always",
  },
  "no-color": { about: "The same as --color=never" },
};

export const BACKEND_OPTION: Readonly<Record<string, Option>> = {
  backend: { about: "What renders", value: "NAME", choices: ["auto", "wasm", "ts"] },
};

/** What stdout is to get, going by the colour options and then by detection. */
export function colorOf(args: Arguments): ColorSupport {
  const when = args.has("no-color") ? "never" : args.get("color");
  return detectFor("stdout", when ? [`--color=${when}`] : []);
}

/** Runs something that only a bad argument can make fail. */
export function checkUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isMisuse = error instanceof SyntaxError || error instanceof RangeError ||
      error instanceof TypeError;
    throw isMisuse ? new UsageError(error.message.replace(/^Cannot/, "cannot")) : error;
  }
}

/** A command's output and its failures. */
export class Console {
  readonly stdout = new Outlet(openSink("run", "stdout"));
  hasFailed = false;

  /** Writes bytes to stdout at once. */
  readonly drain = (bytes: Uint8Array): void => this.stdout.send(bytes);

  print(text: string): void {
    this.drain(new TextEncoder().encode(text));
  }

  /** Says one line on stderr, and marks the run as failed. */
  fail(message: string): void {
    this.hasFailed = true;
    const stderr = createWriter({ sink: "stderr", backend: "ts" });
    stderr.write(t`${bold(red("tinct:"))} ${message.replace(/\r?\n/g, " ")}\n`);
    stderr.flush();
  }

  /** Reports an error that reading `path` threw. Any other is thrown on. */
  failToRead(path: string, error: unknown): void {
    if (!(error instanceof FileError)) throw error;
    this.fail(`cannot read ${path === "-" ? "standard input" : `"${path}"`}: ${error.message}`);
  }
}
