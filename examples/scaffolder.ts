/**
 * A project scaffolder: questions, a download, and a summary. It only pretends to write and fetch.
 *
 *   deno run examples/scaffolder.ts create
 *   deno run examples/scaffolder.ts --verbose create shop --template server --yes
 */

import { cyan, dim, green, t } from "@tinct/tinct";
import {
  colorOption,
  type Command,
  command,
  CommandError,
  flag,
  main,
  option,
  positional,
  types,
} from "@tinct/tinct/command";
import { layout, panel, table, tree } from "@tinct/tinct/layout";
import { confirm, input, multiSelect, select, track } from "@tinct/tinct/terminal";

const TEMPLATES = [
  { value: "library", label: "Library", hint: "a module for JSR" },
  { value: "server", label: "Server", hint: "HTTP, with Deno.serve" },
  { value: "desktop", label: "Desktop", hint: "not ready", disabled: true },
] as const;
const TOOLS = [
  { value: "lint", label: "Linter" },
  { value: "test", label: "Tests", hint: "with coverage" },
  { value: "ci", label: "Continuous integration" },
] as const;
const PACKAGES = { "@std/assert": 240_000, "@std/http": 1_300_000, "@std/path": 610_000 };

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

async function* download(size: number): AsyncGenerator<Uint8Array> {
  for (let left = size; left > 0; left -= 16_000) {
    await sleep(25);
    yield new Uint8Array(Math.min(left, 16_000));
  }
}

function install(): Promise<void[]> {
  return Promise.all(
    Object.entries(PACKAGES).map(([label, total]) =>
      track(ReadableStream.from(download(total)), { label, total }).pipeTo(new WritableStream())
    ),
  );
}

async function writeFiles(folder: string): Promise<void> {
  await sleep(300);
  if (folder === "taken") throw new CommandError(`the folder ${folder} exists already`);
}

function askForName(): Promise<string> {
  return input({
    message: "Project name?",
    default: "my-app",
    validate: (name) =>
      /^[a-z][a-z\d-]*$/.test(name) ? undefined : "use small letters, digits and -",
  });
}

export const scaffold: Command = command({
  name: "scaffold",
  version: "1.0.0",
  about: "Start a project",
  globals: {
    isVerbose: flag("-v, --verbose", { about: "List the files too." }),
    color: colorOption(),
  },
  commands: (command) => [
    command({
      name: "create",
      about: "Make a new project",
      args: {
        name: positional(0, types.string, { label: "NAME", optional: true, about: "Its folder." }),
        template: option("-t, --template", types.oneOf(["library", "server"]), {
          about: "Its kind.",
        }),
        isSure: flag("-y, --yes", { about: "Take the usual tools, and install." }),
      },
      async run(args, { stdout }): Promise<void> {
        const name = args.name ?? await askForName();
        const template = args.template ??
          await select({ message: "Template?", choices: TEMPLATES });
        const tools = args.isSure
          ? ["lint"]
          : await multiSelect({ message: "Tools?", choices: TOOLS, default: ["lint"] });
        const installs = args.isSure ||
          await confirm({ message: "Install packages?", default: true });

        await track(writeFiles(name), "Writing files");
        if (installs) await install();

        const source = { label: "src", children: [template === "server" ? "serve.ts" : "mod.ts"] };
        const files = tree({
          label: name,
          children: [source, ...tools.map((tool) => `${tool}.json`)],
        });
        if (args.isVerbose) stdout.write(t`\n${layout(files)}\n`);
        const steps = t`${cyan`cd ${name}`}\n${cyan("deno task dev")}  ${
          dim("# watches for changes")
        }`;
        stdout.write(t`\n${layout(panel(steps, { title: "Next steps", borderStyle: green }))}\n`);
      },
    }),
    command({
      name: "templates",
      about: "List the templates",
      run(_, { stdout }): void {
        const rows = TEMPLATES.map(({ value, hint }) => [value, hint]);
        stdout.write(t`${layout(table(rows, { header: ["Name", "Is"] }))}\n`);
      },
    }),
  ],
});

if (import.meta.main) await main(scaffold);
