import { expectInteger } from "../errors/expect.ts";

export const EXIT_FAILURE = 123;
export const EXIT_USAGE = 124;
export const EXIT_CRASH = 125;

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
