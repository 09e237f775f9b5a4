import type { ColorLevel, ColorSupport, VariableLookup } from "./level.ts";
import { decidedBy, recognizeCi, recognizeTerminal, recognizeWindows } from "./terminals.ts";

/** The facts that {@linkcode detectColor} decides on. */
export interface DetectOptions {
  /** The environment. A lookup gives `null`, or throws, for a variable that may not be read. */
  readonly env: Readonly<Record<string, string | undefined>> | VariableLookup;
  /** Whether the stream is a terminal. */
  readonly isTerminal: boolean;
  /** Command-line arguments to search for `--color` and `--no-color`. */
  readonly args?: readonly string[] | undefined;
  /** As `Deno.build.os` or `process.platform`. */
  readonly platform?: string | undefined;
  /** On Windows, the release, such as "10.0.22631". */
  readonly osRelease?: string | undefined;
}

/** An exact level, or "on" for whatever the terminal shows but at least 16 colours. */
type Wish = ColorLevel | "on";

interface Request {
  readonly level: Wish;
  readonly reason: string;
}

const FLAGS = /* @__PURE__ */ new Map<string, Wish | undefined>([
  ["--no-color", 0],
  ["--no-colors", 0],
  ["--color=never", 0],
  ["--color=false", 0],
  ["--color=auto", undefined],
  ["--color", "on"],
  ["--colors", "on"],
  ["--color=always", "on"],
  ["--color=true", "on"],
  ["--color=16", 1],
  ["--color=256", 2],
  ["--color=16m", 3],
  ["--color=full", 3],
  ["--color=truecolor", 3],
]);

function parseForceColor(value: string): Wish | undefined {
  if (/^\d+$/.test(value)) return Math.min(Number(value), 3) as ColorLevel;
  return value === "true" ? "on" : value === "false" ? 0 : undefined;
}

/** The level that the last colour flag before any `--` asks for. */
function findFlag(args: readonly string[]): Request | undefined {
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const flag = options.findLast((argument) => FLAGS.has(argument));
  const level = FLAGS.get(flag ?? "");
  return level === undefined ? undefined : { level, reason: `${flag} was given` };
}

/** The level that `FORCE_COLOR`, `NO_COLOR` or `CLICOLOR_FORCE` asks for. */
function findWish(read: (name: string) => string | undefined): Request | undefined {
  const force = read("FORCE_COLOR") ?? "";
  const forced = parseForceColor(force);
  if (forced !== undefined) return { ...decidedBy("FORCE_COLOR", force, 0), level: forced };
  if (read("NO_COLOR")) return { level: 0, reason: "NO_COLOR is set" };
  const cliForce = read("CLICOLOR_FORCE");
  return cliForce && cliForce !== "0"
    ? { level: "on", reason: "CLICOLOR_FORCE is set" }
    : undefined;
}

/**
 * Decides how much colour a stream can take, from the facts given and nothing else.
 *
 * @example
 * ```ts
 * import { detectColor } from "@tinct/tinct";
 * import assert from "node:assert/strict";
 *
 * assert.equal(detectColor({ env: { TERM: "xterm-256color" }, isTerminal: true }).level, 2);
 * assert.equal(detectColor({ env: { CI: "true" }, isTerminal: false }).level, 0);
 * ```
 */
export function detectColor(options: DetectOptions): ColorSupport {
  return decideColor(options, findFlag(options.args ?? []));
}

/**
 * {@linkcode detectColor} with any colour flag already read into `flagged`, so that a bundle which
 * passes no flags needs no code to parse them.
 */
export function decideColor(options: DetectOptions, flagged?: Request): ColorSupport {
  const { env, isTerminal, platform, osRelease } = options;
  const unreadable = new Set<string>();

  function read(name: string): string | undefined {
    try {
      const value = typeof env === "function" ? env(name) : env[name];
      if (value !== null) return value;
    } catch {
      // Deno's own lookup throws where ours gives null.
    }
    unreadable.add(name);
    return undefined;
  }

  function inspectTerminal(): ColorSupport {
    if (read("TERM") === "dumb") return decidedBy("TERM", "dumb", 0);
    if (platform === "windows" || platform === "win32") return recognizeWindows(osRelease);
    const known = recognizeCi(read) ?? recognizeTerminal(read);
    if (known?.level === 3 || !(unreadable.has("TERM") || unreadable.has("COLORTERM"))) {
      return known ?? { level: 0, reason: "no variable names a terminal with colour" };
    }
    const reason = known?.reason ?? "the terminal's variables may not be read";
    return {
      // Where even `TERM` is hidden, Deno's own output takes 256 colours for granted.
      level: known?.level ?? (unreadable.has("TERM") ? 2 : 1),
      reason: `${reason}; --allow-env=TERM,COLORTERM may show more`,
    };
  }

  const wish = flagged ?? findWish(read);
  if (!wish) {
    return isTerminal ? inspectTerminal() : { level: 0, reason: "the stream is not a terminal" };
  }
  if (wish.level !== "on") return wish as ColorSupport;
  const { level, reason } = inspectTerminal();
  return { level: level || 1, reason: level ? `${wish.reason}, and ${reason}` : wish.reason };
}
