import type { VariableLookup } from "../detect/level.ts";
import { describe } from "../errors/describe.ts";
import { wrongType } from "../errors/expect.ts";
import type { Converter } from "./converter.ts";
import { checkDoc } from "./doc_markup.ts";

/** A part of a command line, which gives a value. One term may serve many commands. */
export interface Term<out Value> {
  /** A term of what `transform` makes of the value. It may throw a `UsageError`. */
  map<Next>(transform: (value: Value) => Next): Term<Next>;
}

/** Terms by name. */
export type Terms = Readonly<Record<string, Term<unknown>>>;

/** The values of some terms, by the same names. */
export type ArgsOf<Given extends Terms> = {
  -readonly [Name in keyof Given]: Given[Name] extends Term<infer Value> ? Value : never;
};

/** How an option or a positional is documented. */
export interface Described {
  /** Its help, in documentation markup. */
  readonly about?: string | undefined;
  /** The section of the manual that lists it. */
  readonly section?: string | undefined;
  /** Whether help and completion leave it out. */
  readonly hidden?: boolean | undefined;
}

/** An option or a positional, as parsing, help and completion see it. */
export interface Parameter extends Described {
  /** What an error calls it. */
  readonly title: string;
  /** An option's names; a positional has none. */
  readonly names: readonly string[];
  /** Where a positional lies, as the bounds of a slice. */
  readonly place?: { readonly from: number; readonly to: number | undefined };
  /** The name that help shows as `--[no-]name`. */
  readonly negatable?: string;
  /** A flag has none. */
  readonly converter?: Converter<unknown>;
  readonly label?: string;
  readonly isValueOptional?: boolean;
  readonly isRequired?: boolean;
  readonly isRepeated?: boolean;
  readonly defaultText?: string | undefined;
  readonly env?: string | undefined;
}

/** One appearance of a parameter on the command line. */
export interface Use {
  readonly name: string;
  readonly text: string | undefined;
  /** Greater for a later one. */
  readonly order: number;
}

export interface Found {
  readonly uses: ReadonlyMap<Parameter, readonly Use[]>;
  readonly env: VariableLookup;
}

export class TermNode<Value> implements Term<Value> {
  readonly parameters: readonly Parameter[];
  readonly read: (found: Found) => Value;

  constructor(parameters: readonly Parameter[], read: (found: Found) => Value) {
    this.parameters = parameters;
    this.read = read;
  }

  map<Next>(transform: (value: Value) => Next): Term<Next> {
    return new TermNode(this.parameters, (found) => transform(this.read(found)));
  }
}

export function termNode<Value>(name: string, term: Term<Value>): TermNode<Value> {
  if (term instanceof TermNode) return term;
  throw wrongType("declare a command", name, "a term such as flag() gives", term);
}

/** Checks what all parameters have. */
export function declare(parameter: Parameter): Parameter {
  const { title, about = "", converter, env } = parameter;
  if ("converter" in parameter && typeof converter?.parse !== "function") {
    throw wrongType(`declare ${title}`, "its type", "a converter such as types.string", converter);
  }
  if (env !== undefined && !/^[A-Za-z_]\w*$/.test(env)) {
    throw new RangeError(`Cannot declare ${title}: ${describe(env)} is not the name of a variable`);
  }
  checkDoc(about, ["opt", ...converter ? ["docv"] : [], ...env ? ["env"] : []]);
  return parameter;
}

/** One term of several, such as a group of options that commands share. */
export function all<Given extends Terms>(terms: Given): Term<ArgsOf<Given>> {
  const nodes = Object.entries(terms).map(([name, term]) =>
    [name, termNode(describe(name), term)] as const
  );
  const parameters = [...new Set(nodes.flatMap(([, node]) => node.parameters))];
  const names = new Set<string>();
  for (const name of parameters.flatMap((parameter) => parameter.names)) {
    if (names.has(name)) throw new TypeError(`Cannot declare ${name}: the name is used twice`);
    names.add(name);
  }
  return new TermNode(
    parameters,
    (found) =>
      Object.fromEntries(nodes.map(([name, node]) => [name, node.read(found)])) as ArgsOf<Given>,
  );
}
