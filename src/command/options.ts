/** Options that take a value. */

import { convert, type Converter, showValue } from "./value_converter.ts";
import { UsageError } from "./errors.ts";
import { type FlagOptions, fromVariable, namesOf } from "./flags.ts";
import type { WithKeyAdvice } from "./misnamed.ts";
import type { Term } from "./term.ts";
import { declare, type Found, type Parameter, TermNode, type Use } from "./term_node.ts";

/** What an option with a value may have. */
export interface ValueOptions<Value> extends FlagOptions {
  /** What help calls the value, in place of the converter's label. */
  readonly label?: string | undefined;
  /**
   * The value where the option is given with none attached. Setting this makes the value optional.
   */
  readonly implied?: Value | undefined;
  /** Whether it is a mistake to leave the option out. */
  readonly required?: boolean | undefined;
  /** What help calls the default, such as "the current branch", in place of its value. */
  readonly absent?: string | undefined;
}

/** Options for {@linkcode option}. */
export interface OptionOptions<Value> extends ValueOptions<Value> {
  /** The value where the option is not given. */
  readonly default?: Value | undefined;
  /** Whether the option may be given again, which is otherwise a mistake. The last value counts. */
  readonly lastWins?: boolean | undefined;
}

export function missing({ title, converter }: Parameter): UsageError {
  return new UsageError(`${title} is missing: expected ${converter!.expected}`);
}

function parameterOf<Value>(
  names: string,
  converter: Converter<Value>,
  options: ValueOptions<Value>,
  defaults: readonly Value[],
): Parameter {
  if (options.required && defaults.length > 0) {
    throw new TypeError(`Cannot declare ${names}: it is required and has a default`);
  }
  return declare({
    ...options,
    ...namesOf(names),
    converter,
    label: options.label ?? converter?.label,
    isValueOptional: options.implied !== undefined,
    isRequired: options.required === true,
    defaultText: options.absent ?? defaults.map((value) => showValue(converter, value)).join(" "),
    impliedText: options.implied === undefined ? undefined : showValue(converter, options.implied),
  });
}

function valueOf<Value>(
  { name, text }: Use,
  converter: Converter<Value>,
  implied: Value | undefined,
): Value {
  return text === undefined ? implied! : convert(converter, name, text);
}

/**
 * The value of a parameter that the command line lacks, from its environment variable. Throws if
 * there is none and the parameter is required.
 */
export function whenAbsent<Value>(
  parameter: Parameter,
  converter: Converter<Value>,
  found: Found,
): Value | undefined {
  const value = fromVariable(parameter, converter, found);
  if (value === undefined && parameter.isRequired) throw missing(parameter);
  return value;
}

/** An option such as `-n, --lines` that has a default or is required. */
export function option<Value>(
  names: string,
  converter: Converter<Value>,
  options:
    & OptionOptions<NoInfer<Value>>
    & ({ readonly default: NoInfer<Value> } | { readonly required: true }),
): Term<Value>;
/**
 * An option that has no default and is not required, which is `undefined` where it is not given.
 */
export function option<Value>(
  names: string,
  converter: Converter<Value>,
  options?: WithKeyAdvice<OptionOptions<NoInfer<Value>>>,
): Term<Value | undefined>;
export function option<Value>(
  names: string,
  converter: Converter<Value>,
  options: OptionOptions<Value> = {},
): Term<Value | undefined> {
  const parameter = parameterOf(
    names,
    converter,
    options,
    options.default === undefined ? [] : [options.default],
  );
  return new TermNode([parameter], (found) => {
    const uses = found.uses.get(parameter) ?? [];
    if (uses.length > 1 && !options.lastWins) {
      throw new UsageError(`${parameter.title} can be given only once`);
    }
    if (uses.length > 0) return uses.map((use) => valueOf(use, converter, options.implied)).at(-1);
    const value = whenAbsent(parameter, converter, found);
    return value === undefined ? options.default : value;
  });
}

/** An option that may be given many times. Its environment variable holds one value. */
export function repeated<Value>(
  names: string,
  converter: Converter<Value>,
  options: WithKeyAdvice<
    ValueOptions<NoInfer<Value>> & { readonly default?: readonly NoInfer<Value>[] | undefined }
  > = {},
): Term<Value[]> {
  const defaults = options.default ?? [];
  const parameter = { ...parameterOf(names, converter, options, defaults), isRepeated: true };
  return new TermNode([parameter], (found) => {
    const uses = found.uses.get(parameter);
    if (uses) return uses.map((use) => valueOf(use, converter, options.implied));
    const value = whenAbsent(parameter, converter, found);
    return value === undefined ? [...defaults] : [value];
  });
}
