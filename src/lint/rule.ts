import { type Edit, Fixer } from "./fixes.ts";
import { Inference } from "./inference.ts";
import { branchesOf, isFunction, keyOf, type Node, resultsOf, unwrap } from "./syntax.ts";

/** What the rule uses of the linter's context. */
interface Context {
  readonly filename: string;
  readonly sourceCode: { getText(node: Node): string };
  report(problem: { node: Node; message: string; hint: string; fix?: () => Edit[] }): void;
}

const MESSAGES = {
  tinct: "Styled text has become a string, so tinct will show its escapes as text",
  stderr: "Styled text has become a string in stdout's colors, which stderr may not have",
};
const HINT =
  "Keep it as Text: use a tag, as in bold`a ${red(x)}` or t`…`, or join(items, separator)";

/** The expressions within an argument that are strings with escapes. */
function faultsIn(argument: Node | null, inference: Inference): Node[] {
  const within = (nodes: readonly (Node | null)[]): Node[] =>
    nodes.flatMap((node) => faultsIn(node, inference));
  return (argument ? branchesOf(argument) : []).flatMap((node) => {
    if (node.type === "ArrayExpression") return within(node.elements!);
    if (node.type === "ObjectExpression") return within(node.properties!);
    if (node.type === "Property") return within([node.value as Node]);
    if (node.type === "SpreadElement") return within([node.argument!]);
    const callback = node.arguments?.[0];
    if (callback && isFunction(callback) && /^(map|flatMap)$/.test(keyOf(node.callee!) ?? "")) {
      return within(resultsOf(callback));
    }
    return inference.kindOf(node)?.startsWith("escapes") ? [node] : [];
  });
}

function destinationOf(callee: Node, inference: Inference): keyof typeof MESSAGES | undefined {
  if (/^(style|composer|parser|receiver)$/.test(inference.kindOf(callee) ?? "")) return "tinct";
  const { type, object } = unwrap(callee);
  if (type !== "MemberExpression") return undefined;
  const method = keyOf(unwrap(callee)) ?? "";
  if (inference.kindOf(object!) === "text") {
    return /^(fill|render)$/.test(method) ? "tinct" : undefined;
  }
  const isConsole = object!.name === "console" && !inference.scopes.find("console", object!);
  return isConsole && /^(error|warn)$/.test(method) ? "stderr" : undefined;
}

/** Whether the program has said which level a string is for. */
function hasOwnLevel({ callee, arguments: args = [] }: Node): boolean {
  const method = callee && keyOf(callee);
  return (method === "toString" && args.length > 0) || (method === "render" && args.length > 1);
}

/** Flags styled text that is turned into a string on its way into tinct, or to stderr. */
export function createRule(context: Context): object {
  const inference = new Inference(context.filename);
  const calls: Node[] = [];
  const note = (call: Node): void => void calls.push(call);

  function check(call: Node, fixer: Fixer): void {
    const destination = destinationOf(call.callee ?? call.tag!, inference);
    if (!destination) return;
    const args = call.arguments ?? call.quasi!.expressions!;
    for (const node of args.flatMap((argument) => faultsIn(argument, inference))) {
      if (destination === "stderr" && hasOwnLevel(node)) continue;
      // The console fills in a format only if it is a string.
      const isFormat = destination === "stderr" && args.length > 1 &&
        context.sourceCode.getText(args[0]!).includes("%");
      const edits = isFormat || inference.isMarkup(call.callee) ? [] : fixer.fix(node);
      const fix = edits.length > 0 && { fix: () => edits };
      context.report({ node, message: MESSAGES[destination], hint: HINT, ...fix });
    }
  }

  return {
    CallExpression: note,
    NewExpression: note,
    TaggedTemplateExpression: note,
    AssignmentExpression: (assignment: Node): void => inference.noteAssignment(assignment),
    // By now every assignment has been seen.
    "Program:exit"(program: Node): void {
      const fixer = new Fixer(inference, program, (node) => context.sourceCode.getText(node));
      for (const call of calls) check(call, fixer);
    },
  };
}
