/**
 * The scripts that make a shell ask the tool for completions. Only the tool's name, which is
 * checked, goes into them.
 */

import { expectOneOf } from "../errors/expect.ts";
import { type Command, command, commandNode } from "./command.ts";
import { positional } from "./positionals.ts";
import { oneOf } from "./types.ts";

/** A shell that has completion. */
export type Shell = "bash" | "zsh" | "fish";

/** The script for each shell. `name` is what to call the shell function that it defines. */
const SCRIPTS: Readonly<Record<Shell, (tool: string, name: string) => string>> = {
  bash: (tool, name) =>
    `${name}() {
  local paths line
  COMPREPLY=()
  {
    IFS= read -r paths
    while IFS= read -r line; do COMPREPLY+=("$line"); done
  } < <(${tool} --__complete bash "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null)
  case $paths in
    files) compopt -o default 2>/dev/null ;;
    directories) compopt -o dirnames 2>/dev/null ;;
  esac
  return 0
}
if type compopt >/dev/null 2>&1; then
  complete -F ${name} ${tool}
else
  # Bash 3.2 cannot choose at each Tab, so it offers paths wherever nothing else fits.
  complete -o default -F ${name} ${tool}
fi
`,
  zsh: (tool, name) =>
    `#compdef ${tool}
${name}() {
  local -a lines described
  local line value
  lines=("\${(@f)$(${tool} --__complete words "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null </dev/null)}")
  for line in "\${(@)lines[2,-1]}"; do
    value=\${line%%$'\\t'*}
    line=\${line#*$'\\t'}
    described+=("\${\${value//\\\\/\\\\\\\\}//:/\\\\:}\${line:+:$line}")
  done
  _describe value described
  compset -P 1 '--[^=]##='
  case $lines[1] in
    files) _files ;;
    directories) _files -/ ;;
  esac
  (( compstate[nmatches] ))
}
if [[ $funcstack[1] == _${tool} ]]; then ${name} "$@"; else compdef ${name} ${tool}; fi
`,
  fish: (tool, name) =>
    `function ${name}
    set -l before (commandline -opc)
    set -l word (commandline -ct | string unescape)
    set -l lines (${tool} --__complete words $before[2..] "$word" 2>/dev/null </dev/null)
    string join \\n -- $lines[2..]
    switch "$lines[1]"
        case files
            # For a command that it does not know, fish completes files.
            complete -C ${name}_files" "(commandline -ct)
        case directories
            __fish_complete_directories (commandline -ct)
    end
end
complete -c ${tool} -f -a '(${name})'
`,
};

const SHELLS = Object.keys(SCRIPTS) as Shell[];

function scriptFor(tool: string, shell: Shell): string {
  expectOneOf("write a completion script", "the shell", shell, SHELLS);
  return SCRIPTS[shell](
    tool,
    `__complete_${tool.replace(/\W/g, (sign) => `_${sign.charCodeAt(0)}`)}`,
  );
}

/** The script that gives a tool completion in a shell. */
export function completionScript(tool: Command, shell: Shell): string {
  return scriptFor(commandNode(tool).name, shell);
}

/** A subcommand, `completions SHELL`, that prints the script of the tool that has it. */
export const completions: Command = command({
  name: "completions",
  about: "Print a shell's completion script",
  args: { shell: positional(0, oneOf(SHELLS), { label: "SHELL", about: "Which shell." }) },
  man: [
    "Add one of these to your shell's start-up file:",
    { pre: 'eval "\\$($(cmd) bash)"\neval "\\$($(cmd) zsh)"\n$(cmd) fish | source' },
  ],
  run: ({ shell }, { stdout, names }) => stdout.write(scriptFor(names[0]!, shell)),
});
