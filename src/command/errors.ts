import { expectInteger } from "../errors/expect.ts";

export const EXIT_FAILURE = 123;
export const EXIT_USAGE = 124;
export const EXIT_CRASH = 125;
/**
 * The exit code after an interrupted prompt, which is what a shell reports when SIGINT ends a
 * program.
 */
export const EXIT_INTERRUPTED = 130;

/** A mistake on the command line. It is shown with the usage line, and the exit code is 124. */
export class UsageError extends Error {
  /** The class's name. */
  override readonly name: string = "UsageError";
}

/** A failure that a command expects. Its message, if any, is shown without a stack. */
export class CommandError extends Error {
  /** The class's name. */
  override readonly name: string = "CommandError";
  /** The exit code. */
  readonly code: number;

  /** The exit code is 123 unless `code` gives another. */
  constructor(message = "", options: ErrorOptions & { readonly code?: number | undefined } = {}) {
    super(message, options);
    this.code = expectInteger("fail a command", "code", options.code ?? EXIT_FAILURE, 1, 255);
  }
}

/** What a handler throws to end the command with its help. The exit code is 0. */
export class HelpRequest extends Error {
  /** The class's name. */
  override readonly name: string = "HelpRequest";
  /** Whether to show the whole manual, as `--help` does, and not the summary of `-h`. */
  readonly manual: boolean;
  /** The names after the tool's that lead to the command to describe, if not the one that ran. */
  readonly command: readonly string[] | undefined;

  /** By default the request is for the summary of the command that ran. */
  constructor(options: { readonly manual?: boolean; readonly command?: readonly string[] } = {}) {
    super("Help was asked for");
    this.manual = options.manual ?? false;
    this.command = options.command;
  }
}
