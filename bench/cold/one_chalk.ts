import chalk from "chalk";

console.log(`${chalk.red("Error:")} out of bounds`);
