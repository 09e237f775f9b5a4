console.log("\x1b[31mError:\x1b[0m out of bounds");
