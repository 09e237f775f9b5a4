import { type Command, command } from "../command/mod.ts";
import { withConsole } from "./console.ts";
import { backend, color } from "./terms.ts";

export const doctor: Command = command({
  name: "doctor",
  about: "Show the detected colour level, its reason, the backend and a colour chart",
  args: { stdout: color, backend },
  run: withConsole(async ({ stdout, backend }, console) =>
    (await import("./doctor_report.ts")).showReport(
      stdout,
      console.createWriter(stdout.level, backend),
    )
  ),
});
