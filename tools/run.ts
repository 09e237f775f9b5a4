/** Runs a program and gives what it printed. If it fails, the error has that and its stderr. */
export function run(program: string, options: Deno.CommandOptions): string {
  const result = new Deno.Command(program, options).outputSync();
  const [output, errors] = (["stdout", "stderr"] as const).map((stream) =>
    options[stream] === "inherit" ? "" : new TextDecoder().decode(result[stream])
  );
  if (result.success) return output!;
  throw new Error(`Cannot run ${program} ${options.args?.join(" ")}\n${output}${errors}`);
}
