// Runs the peers and petitpas side by side, and prints the ratios. Started by scripts/bench.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { browser, close, followLink, newPage, scrub, start } from "./page.js";
import { fib, figure, median, sum } from "./programs.js";
import { printStalls } from "./stalls.js";

const HEAD = "\n| work | petitpas | compared with | ratio | target |\n| --- | --- | --- | --- | --- |";
const measure = (command, args, input) => JSON.parse(execFileSync(command, args, { input, encoding: "utf8" }));
const native = (side, program, options = "") => measure(process.env.NATIVE, [side, options], program);
const natively = (...call) => () => native(...call).ms;
// Its stepper recurses once per step.
const slang = (program) => measure("bash", ["-c", "ulimit -s hard; node --stack-size=500000 bench/js-slang.js"], program);

/**
 * A shared machine changes speed from one second to the next. So the two sides take turns, and the round that counts is
 * the one with the median ratio.
 */
async function race(theirs, ours, rounds = 15) {
  const times = [];
  while (times.length < rounds) times.push([await theirs(), await ours()]);
  return median(times, ([a, b]) => a / b);
}

function row(work, peer, [theirs, ours], target, unit = "ms") {
  const isCeiling = target < 0;
  const ratio = isCeiling ? ours / theirs : theirs / ours;
  const verdict = !target ? "" : `${isCeiling ? "≤" : "≥"} ${figure(Math.abs(target))}×${(isCeiling ? ratio <= -target : ratio >= target) ? "" : " MISSED"}`;
  console.log(`| ${work} | ${figure(ours)} ${unit} | ${peer}: ${figure(theirs)} ${unit} | ${figure(ratio)}× | ${verdict} |`);
}

async function open(options) {
  const page = await newPage();
  await start(page);
  await followLink(page, options);
  return page;
}

async function inWasm(page, program) {
  const times = await page.evaluate((program) => {
    const times = [];
    for (const start = performance.now(); performance.now() - start < 1000; ) {
      const began = performance.now();
      for (let i = 0; i < 5; i++) Petitpas.run({ program });
      times.push((performance.now() - began) / 5);
    }
    return times;
  }, program);
  return median(times);
}

/** The time that the page's thread spends on a move: replaying, drawing, layout and painting. */
async function showing(program) {
  const [page, moves] = [await open({ program }), 30];
  // Gliding goes on for a fixed time after the step is there.
  await page.emulateMedia({ reducedMotion: "reduce" });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy = async () => (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  const before = await busy();
  await scrub(page, moves);
  const seconds = (await busy()) - before;
  await page.close();
  return (1000 * seconds) / moves;
}

async function printWasm() {
  const page = await open({ program: "1" });
  const fibInSource = "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(14);";
  const sumInSource = "function sum(n) { return n === 0 ? 0 : n + sum(n - 1); } sum(1000);";
  console.log(HEAD);
  row("fib 14, wasm", "js-slang", await race(() => slang(fibInSource).ms, () => inWasm(page, fib(14))), 30);
  row("sum 1000, wasm", "js-slang", await race(() => slang(sumInSource).ms, () => inWasm(page, sum(1000)), 3), 1000);
  await page.close();
  row("showing a step of fib 25", "of fib 5", await race(() => showing(fib(5)), () => showing(fib(25)), 3), -3);
}

async function printNative() {
  const redex = () => measure("racket", ["bench/mini-ml.rkt", "12"]).ms;
  console.log(HEAD);
  row("fib 12, native", "PLT Redex", await race(redex, natively("petitpas", fib(12)), 3), 1000);
  const lennart = `${process.env.LAMBDA_N_WAYS}/lennart.lam`;
  if (existsSync(lennart)) {
    const side = (name) => natively(name, readFileSync(lennart), "language=lambda&strategy=normal");
    row("lennart.lam in normal order, native", "lambda_calculus", await race(side("lambda_calculus"), side("petitpas"), 5), 3);
  } else {
    console.log("| lennart.lam | not measured: set LAMBDA_N_WAYS to the folder that holds it | | | |");
  }
  const sums = [sum(10_000), sum(100_000)];
  row("sum 100000, native, time", "sum 10000", await race(...sums.map((program) => natively("petitpas", program))), -12);
  row("sum 100000, native, memory", "sum 10000", sums.map((program) => native("petitpas", program).kB / 1000), -12, "MB");

  console.log("\n| program, native | petitpas | plain interpreter | distance |\n| --- | --- | --- | --- |");
  for (const [name, program] of [["fib 12", fib(12)], ["fib 14", fib(14)], ["fib 25", fib(25)], ["sum 1000", sum(1000)], ["sum 100000", sum(100_000)]]) {
    const [ours, plain] = await race(natively("petitpas", program), natively("plain", program), 3);
    console.log(`| ${name} | ${figure(ours)} ms | ${figure(plain)} ms | ${figure(ours / plain)}× |`);
  }
}

const PARTS = { wasm: printWasm, native: printNative, page: printStalls };
const asked = process.argv.slice(2);
try {
  if (!asked.every((part) => part in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}, Node ${process.version}`);
  for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part]();
} finally {
  await close();
}
