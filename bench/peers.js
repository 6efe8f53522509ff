// petitpas beside other steppers, and beside itself on a longer run.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { openCoursePage } from "./browser.js";
import { fib, figure, median, printHead, printRow, sum } from "./common.js";

/** @typedef {() => number | Promise<number>} Timing */

const FIB_14_IN_SOURCE = "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(14);";
const SUM_1000_IN_SOURCE = "function sum(n) { return n === 0 ? 0 : n + sum(n - 1); } sum(1000);";

/** Runs a program that prints its figures as JSON. @param {string} command @param {string[]} args @param {string} [input] */
const measure = (command, args, input) => JSON.parse(execFileSync(command, args, { input, encoding: "utf8" }));

/** js-slang's stepper recurses once per step, so it needs a large stack. @param {string} program @returns {number} */
const jsSlang = (program) => measure("bash", ["-c", "ulimit -s hard; node --stack-size=500000 bench/js-slang.js"], program).ms;

/** @param {string} program @param {string[]} options @returns {{ms: number, kB: number}} */
function native(program, options = []) {
  const { run, ...figures } = measure(String(process.env.NATIVE), ["petitpas", ...options], program);
  if (run.result === null) throw new Error(`A run ended in "${run.outcome}", so its time says nothing.`);
  return figures;
}

/** @param {import("@playwright/test").Page} page @param {string} program */
async function wasm(page, program) {
  const times = await page.evaluate((program) => {
    const times = [];
    // Five runs at a time, since the browser's clock is coarse.
    for (const start = performance.now(); performance.now() - start < 1000; ) {
      const began = performance.now();
      for (let i = 0; i < 5; i++) if (Petitpas.run({ program }).outcome !== "value") throw new Error("A run gave no value.");
      times.push((performance.now() - began) / 5);
    }
    return times;
  }, program);
  return median(times);
}

/**
 * A machine's speed drifts, so the two sides take turns. Gives the times of the round with the median ratio.
 * @param {number} rounds @param {Timing} first @param {Timing} second
 */
async function inTurns(rounds, first, second) {
  const times = [];
  while (times.length < rounds) times.push([await first(), await second()]);
  return times.sort(([a, b], [c, d]) => a / b - c / d)[rounds >> 1];
}

/** @param {string} work @param {string} peer @param {number[]} times */
const printAgainst = (work, peer, [theirs, ours]) =>
  printRow(work, `${figure(ours)} ms`, `${peer}: ${figure(theirs)} ms`, `${figure(theirs / ours)}×`);

/** @param {string} cost @param {string} unit @param {number[]} figures */
const printGrowth = (cost, unit, [short, long]) =>
  printRow(cost, `${figure(short)} ${unit}`, `${figure(long)} ${unit}`, `${figure(long / short)}×`);

export async function printWasm() {
  const page = await openCoursePage();
  printHead("wasm", "petitpas", "peer", "ratio");
  printAgainst("`fib 14`", "js-slang", await inTurns(7, () => jsSlang(FIB_14_IN_SOURCE), () => wasm(page, fib(14))));
  printAgainst("`sum 1000`", "js-slang", await inTurns(1, () => jsSlang(SUM_1000_IN_SOURCE), () => wasm(page, sum(1000))));
  await page.close();
}

export async function printNative() {
  printHead("native", "petitpas", "peer", "ratio");
  const redex = () => measure("racket", ["bench/mini-ml.rkt", "12"]).ms;
  printAgainst("`fib 12`", "PLT Redex", await inTurns(1, redex, () => native(fib(12)).ms));

  const lennart = `${process.env.LAMBDA_N_WAYS}/lennart.lam`;
  if (existsSync(lennart)) {
    const program = readFileSync(lennart, "utf8");
    const theirs = () => measure(String(process.env.NATIVE), ["lambda_calculus"], program).ms;
    const ours = () => native(program, ["language=lambda", "strategy=normal"]).ms;
    printAgainst("`lennart.lam` in normal order", "lambda_calculus", await inTurns(3, theirs, ours));
  } else {
    printRow("`lennart.lam` in normal order", "not measured: set LAMBDA_N_WAYS to its folder", "", "");
  }

  const [short, long] = [sum(10_000), sum(100_000)];
  printHead("native", "`sum 10000`", "`sum 100000`", "growth");
  printGrowth("time", "ms", await inTurns(5, () => native(short).ms, () => native(long).ms));
  if (process.platform === "linux") printGrowth("memory", "MB", [native(short).kB / 1000, native(long).kB / 1000]);
}
