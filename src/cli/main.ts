/**
 * The `tinct` command: `log`, `print`, `strip`, `convert` and `doctor`. Running this module runs it.
 *
 * @module
 */

import { commandLine, setExitCode } from "../runtime/process.ts";
import { run } from "./run.ts";

setExitCode(await run(commandLine()));
