import chalk = require("@tinct/tinct/chalk");
export = chalk;
