/**
 * The `tinct` command. Running this module runs it.
 *
 * @module
 */

import "./preload_cli.generated.ts";
import { main } from "../command/mod.ts";
import { writeInBulk } from "../runtime/standard_sinks.ts";
import { tinct } from "./tinct.ts";

writeInBulk();
await main(tinct);
