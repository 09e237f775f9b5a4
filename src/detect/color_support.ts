import { expectOneOf } from "../errors/expect.ts";
import { readVariable, windowsRelease } from "../runtime/environment.ts";
import { isTerminal, type Sink, STREAM_NAMES, type StreamName } from "../runtime/streams.ts";
import { decideColor, detectColor, type DetectOptions } from "./detect_color.ts";
import type { ColorSupport, VariableLookup } from "./level.ts";

const detected = new Map<StreamName, ColorSupport>();
/** The flags that were last passed to `chooseColor`. */
let chosen: readonly string[] | undefined;
/**
 * How often `chooseColor` has been called, so that code which keeps a level can tell when to detect
 * it again.
 */
export let choices = 0;

function factsOf(target: StreamName | Sink, env: VariableLookup = readVariable): DetectOptions {
  const osRelease = windowsRelease();
  const platform = osRelease === undefined ? undefined : "windows";
  return { env, isTerminal: isTerminal(target), platform, osRelease };
}

/** Applies {@linkcode detectColor} to a stream or sink of this process. */
export function detectFor(
  target: StreamName | Sink,
  args?: readonly string[],
  env?: VariableLookup,
): ColorSupport {
  const flags = typeof target === "string" && !args?.length ? chosen : args;
  return detectColor({ ...factsOf(target, env), args: flags });
}

/** Makes flags such as `--color=never` decide the level of both standard streams from now on. */
export function chooseColor(flags: readonly string[]): void {
  chosen = flags;
  choices++;
  for (const stream of STREAM_NAMES) detected.set(stream, Object.freeze(detectFor(stream)));
}

/**
 * How much colour this process's stdout or stderr can take. It never prompts for a permission and
 * never fails for lack of one. The answer is found on first use and then kept.
 */
export function colorSupport(stream: StreamName = "stdout"): ColorSupport {
  let support = detected.get(stream);
  if (!support) {
    expectOneOf("detect color support", "the stream", stream, STREAM_NAMES);
    detected.set(stream, support = Object.freeze(decideColor(factsOf(stream))));
  }
  return support;
}
