// Connects the CEK machine of @harmoniclabs/plutus-machine to closurecheck:
//
//   closurecheck check --strategy cbv --syntax json -- node adapter.js
//
// With --forget-entries the adapter's read-back is broken on purpose.

// @ts-check
"use strict";

const { createInterface } = require("node:readline");
const { CEKLambda, Machine, extendEnv } = require("@harmoniclabs/plutus-machine");
const { Application, Lambda, UPLCVar } = require("@harmoniclabs/uplc");

/** @typedef {{var: number} | {lam: Term} | {app: [Term, Term]}} Term */
/** @typedef {{term: Term, env: Closure[]}} Closure */
/** @typedef {import("@harmoniclabs/uplc").UPLCTermObj} Uplc */
/** @typedef {import("@harmoniclabs/plutus-machine").CEKEnv} Entries */

const forgetsEntries = process.argv.includes("--forget-entries");
// Making one takes far longer than most cases. It keeps only a budget, which has no bound.
const machine = /** @type {any} */ (new Machine());

/** @param {Term} term @returns {Uplc} */
function loadTerm(term) {
  if ("var" in term) return new UPLCVar(term.var);
  if ("lam" in term) return new Lambda(loadTerm(term.lam));
  return new Application(loadTerm(term.app[0]), loadTerm(term.app[1]));
}

/** @param {Closure[]} values @returns {Entries} */
function loadEntries(values) {
  let entries;
  for (const { term, env } of [...values].reverse()) {
    if (!("lam" in term)) throw new Error("an entry is not a value");
    entries = extendEnv(entries, new CEKLambda(loadTerm(term.lam), loadEntries(env)));
  }
  return entries;
}

/** @param {Uplc} term @returns {Term} */
function saveTerm(term) {
  if (term instanceof UPLCVar) return { var: Number(term.deBruijn) };
  if (term instanceof Lambda) return { lam: saveTerm(term.body) };
  if (term instanceof Application) return { app: [saveTerm(term.func), saveTerm(term.arg)] };
  throw new Error("the result is not a pure term");
}

/** @param {unknown} value @returns {Closure} */
function saveValue(value) {
  if (!(value instanceof CEKLambda)) throw new Error("the result is not an abstraction");
  const env = [];
  for (let cell = value.env; cell && !forgetsEntries; cell = cell.next) env.push(saveValue(cell.value));
  return { term: { lam: saveTerm(value.body) }, env };
}

/** @param {Closure} closure @returns {Closure} */
function evaluate({ term, env }) {
  // The public run() starts with no entries, so this drives the two transitions behind it.
  const [compute, done, noFrame] = [0, 2, { tag: 0 }];
  let state = { tag: compute, ctx: noFrame, env: loadEntries(env), term: loadTerm(term) };
  while (state.tag !== done) {
    state =
      state.tag === compute
        ? machine.compute(state.ctx, state.env, state.term)
        : machine.returnCompute(state.ctx, state.term);
  }
  return saveValue(state.term);
}

createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(evaluate(JSON.parse(line))));
  } catch (error) {
    console.log(`! ${error}`);
  }
});
