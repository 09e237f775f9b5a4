import chalk from "chalk";
import { printLines } from "./hundred.ts";

printLines(chalk);
