module.exports = require("@tinct/tinct/chalk");
