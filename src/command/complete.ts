/** Answers a completion script. The first line names the paths that the shell should add, if any. */

import { bashCandidate, splitBashLine } from "./bash_words.ts";
import type { CommandNode } from "./command.ts";
import type { Candidate, Converter } from "./converter.ts";
import { textOf } from "./doc_markup.ts";
import { aboutCommand, aboutParameter } from "./manual.ts";
import { ownersOf } from "./positionals.ts";
import { Route } from "./route.ts";
import { Scan } from "./scan.ts";

interface Offer {
  readonly paths: "none" | "files" | "directories";
  readonly candidates: readonly Exclude<Candidate, string>[];
}

/** `lead` is the part of the word before the value, such as `--color=`. */
async function valuesOf(
  converter: Converter<unknown> | undefined,
  prefix: string,
  lead = "",
): Promise<Offer> {
  const { complete, choices = [] } = converter ?? {};
  const given = typeof complete === "function" ? [...await complete(prefix)] : choices;
  return {
    paths: typeof complete === "string" ? complete : "none",
    candidates: given.map((each) =>
      typeof each === "string" ? { value: lead + each } : { ...each, value: lead + each.value }
    ),
  };
}

async function offerFor(
  root: CommandNode,
  before: readonly string[],
  word: string,
): Promise<Offer> {
  const [route, rest] = Route.follow(root, before);
  const { target } = route;
  const { pending, isPastOptions, options, operands } = new Scan(target.parameters, rest);
  const { converter, isValueOptional } = pending ?? {};
  const isChoice = word !== "" && converter?.choices?.some((choice) => choice.startsWith(word));
  if (pending && (!isValueOptional || isChoice)) return valuesOf(converter, word);
  if (word.startsWith("-") && !isPastOptions) {
    const [, name, prefix = ""] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
    if (name !== undefined) return valuesOf(options.get(name)?.converter, prefix, `${name}=`);
    const short = options.get(word.slice(0, 2))?.converter;
    if (short && word.length > 2) return valuesOf(short, word.slice(2), word.slice(0, 2));
    const candidates = [...options].filter(([, { hidden }]) => !hidden)
      .map(([value, parameter]) => ({ value, about: textOf(aboutParameter(target, parameter)) }));
    return { paths: "none", candidates };
  }
  // More may follow, so the word is tried as one of many before it is tried as the last.
  const ownerAmong = (count: number): Converter<unknown> | undefined =>
    ownersOf(target.node.positionals, count)[operands.length]?.converter;
  const offer = await valuesOf(
    ownerAmong(operands.length + 100) ?? ownerAmong(operands.length + 1),
    word,
  );
  const commands = rest.length > 0 ? [] : route.node.listedChildren.map((child) => ({
    value: child.name,
    about: textOf(aboutCommand(new Route(child, route))),
  }));
  return { ...offer, candidates: [...commands, ...offer.candidates] };
}

/** The request is `bash`, the line so far and the part that bash replaces; or `words` and those. */
export async function answer(
  root: CommandNode,
  [form, ...request]: readonly string[],
): Promise<string> {
  const line = form === "bash" ? splitBashLine(request[0] ?? "") : undefined;
  if (line?.isRedirecting) return "files\n";
  const words = line ? line.words.slice(1) : request;
  const word = words.at(-1) ?? "";
  const { paths, candidates } = await offerFor(root, words.slice(0, -1), word);
  const lines = candidates
    .filter(({ value }) =>
      value.startsWith(word) && value !== "" && !/[\0-\x1f\x7f-\x9f]/.test(value)
    )
    .map(({ value, about = "" }) =>
      line
        ? bashCandidate(value, line, request[1] ?? "")
        : `${value}\t${about.replace(/\s+/g, " ")}`
    );
  return [paths, ...lines, ""].join("\n");
}
