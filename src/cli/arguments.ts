import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";

/** A mistake on the command line. */
export class UsageError extends Error {}

/** An option. One with no `value` is a flag. */
export interface Option {
  readonly about: string;
  readonly short?: string;
  /** What help calls its value. */
  readonly value?: string;
  /** The only values that it takes. */
  readonly choices?: readonly string[];
  /** Its value when it is given without one. */
  readonly implied?: string;
}

/** A parsed command line. */
export class Arguments {
  readonly positionals: string[] = [];
  readonly #values = new Map<string, string[]>();

  /** Reads `--name value`, `--name=value`, `-n value`, `-nvalue`, grouped short flags and `--`. */
  constructor(args: readonly string[], options: Readonly<Record<string, Option>>) {
    const pending = args.toReversed();
    for (let word; (word = pending.pop()) !== undefined;) {
      if (word === "--") {
        while (pending.length > 0) this.positionals.push(pending.pop()!);
      } else if (word.startsWith("--")) {
        const [, name = "", attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word)!;
        if (!Object.hasOwn(options, name)) {
          const names = Object.keys(options).map((known) => `--${known}`);
          throw new UsageError(
            `unknown option ${describe(`--${name}`)}${didYouMean(`--${name}`, names)}`,
          );
        }
        this.#add(name, options[name]!, attached, pending);
      } else if (word.startsWith("-") && word !== "-") {
        const name = Object.keys(options).find((known) => options[known]!.short === word[1]);
        if (name === undefined) {
          throw new UsageError(`unknown option ${describe(word.slice(0, 2))}`);
        }
        const [option, rest] = [options[name]!, word.slice(2)];
        if (rest !== "" && !option.value) pending.push(`-${rest}`);
        this.#add(name, option, option.value && rest !== "" ? rest : undefined, pending);
      } else {
        this.positionals.push(word);
      }
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** The last value that an option was given. */
  get<Value extends string = string>(name: string): Value | undefined {
    return this.#values.get(name)?.at(-1) as Value | undefined;
  }

  all(name: string): readonly string[] {
    return this.#values.get(name) ?? [];
  }

  #add(name: string, option: Option, attached: string | undefined, pending: string[]): void {
    const { choices, implied } = option;
    if (!option.value && attached !== undefined) throw new UsageError(`--${name} takes no value`);
    const takesNext = implied === undefined || choices?.includes(pending.at(-1) ?? "");
    const value = !option.value ? "" : attached ?? (takesNext ? pending.pop() : implied);
    if (value === undefined) throw new UsageError(`--${name} needs a value`);
    if (choices && !choices.includes(value)) {
      throw new UsageError(
        `expected --${name} to be one of ${choices.join(", ")}, got ${describe(value)}`,
      );
    }
    this.#values.set(name, [...this.all(name), value]);
  }
}
