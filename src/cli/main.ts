/**
 * The `tinct` command. Running this module runs it.
 *
 * @module
 */

import "./preload_cli.generated.ts";
import { main } from "../command/mod.ts";
import { useOwnPipe } from "../runtime/deno_stdout.ts";
import { tinct } from "./tinct.ts";

useOwnPipe();
await main(tinct);
