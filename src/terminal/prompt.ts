/** What every prompt does: wait its turn, run in the live region or read a line, and leave a record. */

import { describe } from "../errors/describe.ts";
import type { Size } from "../runtime/tty.ts";
import { concat, t } from "../template/compose.ts";
import { bold, cyan, green } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { splitLines } from "../text/cut.ts";
import { wrap } from "../text/wrap.ts";
import type { TerminalEvent } from "./events.ts";
import { eventsOf } from "./listening.ts";
import type { View } from "./frame.ts";
import { stopJob } from "./suspension.ts";
import { type Internals, internalsOf, type WidgetOptions } from "./terminal.ts";

/** What every prompt takes. */
export interface PromptOptions extends WidgetOptions {
  /** The question. */
  readonly message: Text | string;
  /** Ends the prompt, which rejects with its reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface Answer<Value> {
  readonly value: Value;
  /** What the record shows. */
  readonly shown: Text | string;
}

export interface Prompt<Value> {
  readonly usesMouse?: boolean | undefined;
  /** Whether what is typed must not be echoed. */
  readonly isSecret?: boolean;
  /** What follows the question where a line is read. */
  readonly lineHint: string;
  /** Whether the user has given a key a meaning of its own. */
  binds?(key: string): boolean;
  view(question: Text, size: Size): View;
  /** The row of a mouse event counts from the prompt's first. */
  handle(event: TerminalEvent): Answer<Value> | undefined | Promise<Answer<Value> | undefined>;
  /** A string says what was expected instead. */
  fromLine(line: string): Answer<Value> | string | Promise<Answer<Value> | string>;
}

export function wrapped(text: Text, { columns }: Size, maxRows: number): Text[] {
  return splitLines(wrap(text, columns)).slice(-Math.max(1, maxRows));
}

function failure(message: Text, problem: string): Error {
  return new Error(`Cannot ask ${describe(message.plain)}: ${problem}`);
}

async function askByLine<Value>(
  prompt: Prompt<Value>,
  message: Text,
  { port, live }: Internals,
  signal?: AbortSignal,
): Promise<Value> {
  const say = (text: Text): void => port.canDraw ? live.write(text, port) : port.report(text);
  for (;;) {
    const isEchoed = port.device.hasKeyboard && !prompt.isSecret;
    say(t`${message}${prompt.lineHint} `);
    const line = await port.keyboard.line(prompt.isSecret === true, signal);
    if (line === undefined || !isEchoed) say(concat("\n"));
    port.writer.flush();
    if (line === undefined) throw failure(message, "the input has ended");
    const answer = await prompt.fromLine(line);
    if (typeof answer !== "string") return answer.value;
    // In a script, the next line is meant for the next question.
    if (!port.device.hasKeyboard) throw failure(message, answer);
    say(t`${answer}\n`);
  }
}

async function askByKey<Value>(
  prompt: Prompt<Value>,
  message: Text,
  { port, live }: Internals,
  signal?: AbortSignal,
): Promise<Value> {
  const question = t`${cyan("?")} ${bold(message)}`;
  const widget = (size: Size): View => prompt.view(question, size);
  let record = t`${question}\n`;
  try {
    const options = { signal, mouse: prompt.usesMouse ? "buttons" as const : undefined };
    for await (let event of eventsOf(port, options, () => live.add(widget, port, true))) {
      if (event.type === "key" && event.key === "ctrl+z" && !prompt.binds?.(event.key)) {
        await stopJob(port, live, true);
        continue;
      }
      if (event.type === "mouse" && event.action === "press" && event.button === "left") {
        const cursor = await port.cursorPosition();
        event = { ...event, y: cursor ? event.y - cursor.y + live.cursorRow : -1 };
      }
      const answer = await port.keyboard.during(Promise.resolve(prompt.handle(event)), signal);
      if (answer) {
        record = t`${green("✔")} ${bold(message)} ${cyan(answer.shown)}\n`;
        return answer.value;
      }
      if (!port.keyboard.hasEvents) live.draw();
    }
    throw failure(message, "the input has ended");
  } finally {
    live.remove(widget, record);
  }
}

/** Waits for the prompts before this one. */
function turnOf({ turn }: Internals, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => reject(signal!.reason);
    signal?.addEventListener("abort", abort);
    turn.then(() => resolve(signal?.removeEventListener("abort", abort)));
  });
}

export function ask<Value>(prompt: Prompt<Value>, options: PromptOptions): Promise<Value> {
  const [internals, message] = [internalsOf(options), concat(options.message)];
  const run = internals.port.isInteractive ? askByKey : askByLine;
  const answer = turnOf(internals, options.signal).then(() =>
    run(prompt, message, internals, options.signal)
  )
    // Node stops reading a tick late, which would also stop a reader that had started at once.
    .finally(() => new Promise((resolve) => setTimeout(resolve)));
  internals.turn = Promise.allSettled([internals.turn, answer]).then(() => {});
  return answer;
}
