// Runs one release of a tool on a file, with the options that its own manual starts with.
//
//     node adapters.js TOOL FOLDER FILE
//
// FOLDER is where npm installed the release. A transformer prints the new source, and an
// interpreter prints what the program does.
"use strict";
const fs = require("fs");
const path = require("path");
const { createRequire } = require("module");

const [tool, folder, file] = process.argv.slice(2);
const load = createRequire(path.resolve(folder, "index.js"));
const source = fs.readFileSync(file, "utf8");

function codeOf(result) {
  if (result.error) throw result.error;
  return result.code;
}

function babel(options) {
  const presets = [["env", { modules: false }]];
  return codeOf(load("@babel/standalone").transform(source, { presets, ...options }));
}

async function rollup(options) {
  const bundle = await load("rollup").rollup({ ...options, onwarn() {} });
  const generated = await bundle.generate({ format: "es" });
  return (generated.output ? generated.output[0] : generated).code;
}

function typescript(options) {
  const ts = load("typescript");
  return ts.transpile(source, { target: ts.ScriptTarget.ES5, ...options });
}

function jsInterpreter() {
  const library = load("js-interpreter");
  const Interpreter = library.Interpreter || library.default || library;
  const interpreter = new Interpreter(source, (self, scope) => {
    const print = self.createNativeFunction((value) => console.log(String(value)));
    const printer = self.createObject(self.OBJECT);
    self.setProperty(printer, "log", print);
    self.setProperty(scope, "console", printer);
  });
  interpreter.run();
}

function biwascheme() {
  const library = load("biwascheme");
  const scheme = library.BiwaScheme || library;
  // Old releases print through a function that Node no longer has.
  require("util").print = (text) => fs.writeSync(1, String(text));
  new scheme.Interpreter((error) => {
    throw error;
  }).evaluate(source);
}

const tools = {
  "babel": () => babel({}),
  "babel-arrays": () => babel({ assumptions: { iterableIsArray: true } }),
  "babel-core": () => codeOf(load("babel-core").transform(source)),
  "babel-es2015": () => babel({ presets: [["es2015", { modules: false }]] }),
  "babel-minify": () => codeOf(load("babel-core").transform(source, { presets: [load("babel-preset-minify")] })),
  "babili": () => codeOf(load("babel-core").transform(source, { presets: [load("babel-preset-babili")] })),
  "biwascheme": biwascheme,
  "buble": () => codeOf(load("buble").transform(source, { transforms: { dangerousForOf: true } })),
  "javascript-obfuscator": () =>
    load("javascript-obfuscator").obfuscate(source, { seed: 1 }).getObfuscatedCode(),
  "js-interpreter": jsInterpreter,
  "oxc-minify": () => codeOf(load("oxc-minify").minifySync("case.js", source)),
  "oxc-minify-old": () => codeOf(load("oxc-minify").minify("case.js", source)),
  "regenerator": () => codeOf(load("regenerator").compile(source, { includeRuntime: true })),
  "rollup": () => rollup({ input: file }),
  "rollup0": () => rollup({ entry: file }),
  "rollup-try": () => rollup({ input: file, treeshake: { tryCatchDeoptimization: false } }),
  "sval": () => new (load("sval"))().run(source),
  "swc": () => codeOf(load("@swc/core").transformSync(source, { jsc: { target: "es5" } })),
  "swc-minify": () => codeOf(load("@swc/core").minifySync(source, { compress: {}, mangle: true })),
  "terser": async () => codeOf(await load("terser").minify(source)),
  "terser-getters": async () => codeOf(await load("terser").minify(source, { compress: { pure_getters: true } })),
  "terser-twice": async () => codeOf(await load("terser").minify(source, { compress: { passes: 2 } })),
  "typescript": typescript,
  "typescript-iterators": () => typescript({ downlevelIteration: true }),
  "uglify-es": () => codeOf(load("uglify-es").minify(source)),
  "uglify-js": () => codeOf(load("uglify-js").minify(source)),
  "uglify-js2": () => codeOf(load("uglify-js").minify(source, { fromString: true })),
};

Promise.resolve(tools[tool]()).then((code) => code && console.log(code));
