import { detectFor } from "../detect/color_support.ts";
import type { VariableLookup } from "../detect/level.ts";
import { isBrokenPipe, isTemporary, type Sink, type StreamName } from "../runtime/streams.ts";
import { openSink } from "../writer/sinks.ts";
import { createWriter, type Writer } from "../writer/writer.ts";
import type { CommandContext } from "./command.ts";
import { CommandError } from "./errors.ts";

type Sinks = { readonly [Name in StreamName]?: Sink | undefined };

/** A context that opens each Writer when it is first used. */
export class LazyContext implements CommandContext {
  readonly names: readonly string[];
  readonly env: VariableLookup;
  readonly #sinks: Sinks;
  readonly #writers: { [Name in StreamName]?: Writer } = {};
  #failure: CommandError | undefined;
  #isRunning = true;

  constructor(names: readonly string[], env: VariableLookup, sinks: Sinks) {
    this.names = names;
    this.env = env;
    this.#sinks = sinks;
  }

  get stdout(): Writer {
    return this.#open("stdout");
  }

  get stderr(): Writer {
    return this.#open("stderr");
  }

  /** Flushes both Writers, and gives the first failure to write. */
  flush(): CommandError | undefined {
    for (const writer of Object.values(this.#writers)) writer.flush();
    return this.#failure;
  }

  /** From now on a failure to write is thrown, since nothing else will report it. */
  end(): void {
    this.flush();
    this.#isRunning = false;
  }

  #open(name: StreamName): Writer {
    const given = this.#sinks[name] ?? name;
    return this.#writers[name] ??= createWriter({
      sink: this.#guarded(openSink("run a command", given)),
      level: detectFor(given, [], this.env).level,
    });
  }

  /** A Writer flushes by itself between awaits, where an error would end the process. */
  #guarded(sink: Sink): Sink {
    return {
      writeSync: (bytes) => {
        try {
          return sink.writeSync(bytes);
        } catch (cause) {
          if (!this.#isRunning || isBrokenPipe(cause) || isTemporary(cause)) throw cause;
          this.#failure ??= new CommandError(
            `cannot write the output: ${(cause as Error).message}`,
            { cause },
          );
          return bytes.length;
        }
      },
    };
  }
}
