import { type Command, command, completions } from "../command/mod.ts";
import { convert, strip } from "./convert_command.ts";
import { doctor } from "./doctor_command.ts";
import { image } from "./image_command.ts";
import { log } from "./log_command.ts";
import { print } from "./print_command.ts";

export const tinct: Command = command({
  name: "tinct",
  about: "Style logs and text for a terminal",
  // A test holds this to the version in `deno.json`.
  version: "0.1.0",
  commands: [log, print, strip, convert, image, doctor, completions],
  variables: {
    NO_COLOR: "Unless it is empty, switches colour off.",
    FORCE_COLOR: "A level from 0 to 3, for terminals and pipes alike.",
  },
});
