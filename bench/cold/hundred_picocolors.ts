import picocolors from "picocolors";
import { printLines } from "./hundred.ts";

printLines(picocolors);
