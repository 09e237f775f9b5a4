/** Rewrites an expression that gives a string with escapes, so that it gives text. */

import type { Inference } from "./inference.ts";
import { keyOf, type Node, unwrap } from "./syntax.ts";

export interface Edit {
  readonly range: [number, number];
  readonly text: string;
}

/** What cannot be content, as far as can be seen without types. */
const NOT_CONTENT = /^(ObjectExpression|NewExpression|UnaryExpression|LogicalExpression)$/;

function replace(from: number, to: number, text: string): Edit {
  return { range: [from, to], text };
}

function mayBeContent(expression: Node): boolean {
  const { type, operator, value, name } = unwrap(expression);
  if (type === "Literal") return typeof value !== "boolean" && value !== null;
  if (type === "BinaryExpression") return /^([-+*/%|&^]|\*\*|<<|>>>?)$/.test(operator!);
  return name !== "undefined" &&
    (!NOT_CONTENT.test(type) || /^(\?\?|\|\||-)$/.test(operator ?? ""));
}

export class Fixer {
  readonly #inference: Inference;
  readonly #program: Node;
  readonly #source: (node: Node) => string;
  /** The names that an earlier fix imports. Another that needs one waits for the next pass. */
  readonly #added = new Set<string>();

  constructor(inference: Inference, program: Node, source: (node: Node) => string) {
    this.#inference = inference;
    this.#program = program;
    this.#source = source;
  }

  /** No edits where there is no sure way. */
  fix(node: Node): Edit[] {
    if (node.type === "TemplateLiteral") return this.#tag(node);
    if (node.type === "BinaryExpression") return this.#concatenate(node);
    if (node.type !== "CallExpression") return [];
    const [callee, args] = [unwrap(node.callee!), node.arguments!];
    const isText = (other: Node | undefined): boolean =>
      other !== undefined && this.#inference.kindOf(other) === "text";
    if (callee.name === "String" && isText(args[0])) {
      return this.#rewrite(node, this.#source(args[0]!));
    }
    if (keyOf(callee) === "toString" && args.length === 0 && isText(callee.object)) {
      return [replace(callee.range[1] - ".toString".length, node.range[1], "")];
    }
    if (keyOf(callee) !== "join" || args.length > 1) return [];
    const separator = args[0] ? this.#source(args[0]) : '","';
    return this.#using(
      "join",
      node,
      (join) => this.#rewrite(node, `${join}(${this.#source(callee.object!)}, ${separator})`),
    );
  }

  #rewrite({ range }: Node, text: string): Edit[] {
    return [replace(...range, text)];
  }

  #tag(literal: Node): Edit[] {
    // An array's items would lose the commas between them.
    const isKept = (value: Node): boolean =>
      mayBeContent(value) && !/^(texts|escapesList)$/.test(this.#inference.kindOf(value) ?? "");
    if (!literal.expressions!.every(isKept)) return [];
    const { type, callee, arguments: args, range } = literal.parent!;
    const isWholeCall = type === "CallExpression" && args!.length === 1 && args![0] === literal &&
      this.#inference.kindOf(callee!) === "style" && !this.#source(callee!).includes("?");
    const between = isWholeCall && this.#source(literal.parent!).slice(callee!.range[1] - range[0]);
    // Only plain parentheses can simply go.
    if (between && between.replace(this.#source(literal), "").replace(/[\s,]/g, "") === "()") {
      return [
        replace(callee!.range[1], literal.range[0], ""),
        replace(literal.range[1], range[1], ""),
      ];
    }
    return this.#using("t", literal, (t) => [replace(literal.range[0], literal.range[0], t)]);
  }

  #concatenate(sum: Node): Edit[] {
    // A part with nothing styled in it stays whole, since it may be a sum of numbers.
    const termsOf = (node: Node): Node[] =>
      node.operator === "+" && node.type === "BinaryExpression" && this.#inference.isStyled(node)
        ? [node.left!, node.right!].flatMap(termsOf)
        : [node];
    const terms = termsOf(sum);
    if (!terms.every(mayBeContent) || /\/[/*]/.test(this.#source(sum))) return [];
    return this.#using(
      "concat",
      sum,
      (concat) => this.#rewrite(sum, `${concat}(${terms.map(this.#source).join(", ")})`),
    );
  }

  /** The edits that `use` makes with the core's export of a name, and any that import it. */
  #using(name: string, at: Node, use: (local: string) => Edit[]): Edit[] {
    const { scopes } = this.#inference;
    const imports = (this.#program.body as Node[]).filter((statement) =>
      statement.type === "ImportDeclaration" && statement.importKind !== "type" &&
      this.#inference.entryOf(statement.source!) === "."
    );
    for (const declaration of imports) {
      for (const { type, local, imported } of declaration.specifiers!) {
        if (scopes.find(local!.name!, at)?.declaration !== declaration) continue;
        if (type === "ImportNamespaceSpecifier") return use(`${local!.name}.${name}`);
        if (imported?.name === name) return use(local!.name!);
      }
    }
    const last = imports.find(({ source }) => !/\/src\//.test(String(source!.value)))?.specifiers
      ?.at(-1);
    if (last?.type !== "ImportSpecifier" || scopes.find(name, at) || this.#added.size > 0) {
      return [];
    }
    this.#added.add(name);
    return [replace(last.range[1], last.range[1], `, ${name}`), ...use(name)];
  }
}
