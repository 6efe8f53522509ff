// Runs the peers and petitpas side by side, and prints the ratios. Started by scripts/bench.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { serve } from "../tests/browser/server.js";

const fib = (n) => `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`;
const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;
const measure = (command, args, input) => JSON.parse(execFileSync(command, args, { input, encoding: "utf8" }));
const native = (side, program, options = "") => measure(process.env.NATIVE, [side, options], program);
// Its stepper recurses once per step.
const slang = (program) => measure("bash", ["-c", "ulimit -s hard; node --stack-size=500000 bench/js-slang.js"], program);
const figure = (x) => Number(x.toPrecision(3)).toLocaleString("en");
const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

function row(work, peer, theirs, ours, target, unit = "ms") {
  const isCeiling = target < 0;
  const ratio = isCeiling ? ours / theirs : theirs / ours;
  const verdict = !target ? "" : `${isCeiling ? "≤" : "≥"} ${figure(Math.abs(target))}×${(isCeiling ? ratio <= -target : ratio >= target) ? "" : " MISSED"}`;
  console.log(`| ${work} | ${figure(ours)} ${unit} | ${peer}: ${figure(theirs)} ${unit} | ${figure(ratio)}× | ${verdict} |`);
}

const site = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

/** The app on a link, once its work is done; with the longest task so far and the wasm's memory at hand. */
async function open(options) {
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" })).newPage();
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => ((window.wasm = await instantiate(...args)), window.wasm);
  });
  await page.goto(site.home);
  await page.locator("[part=status]").waitFor();
  await page.evaluate((link) => {
    window.longest = 0;
    new PerformanceObserver((list) => list.getEntries().forEach((task) => (window.longest = Math.max(window.longest, task.duration)))).observe({ type: "longtask" });
    location.hash = link;
  }, Object.entries(options).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&"));
  await page.waitForTimeout(300);
  await page.locator("[part=status][aria-busy=false]").waitFor({ timeout: 120_000 });
  return page;
}

async function inWasm(program) {
  const page = await open({ program: "1" });
  const times = await page.evaluate((program) => {
    const times = [];
    for (const start = performance.now(); performance.now() - start < 3000; ) {
      const began = performance.now();
      for (let i = 0; i < 5; i++) Petitpas.run({ program });
      times.push((performance.now() - began) / 5);
    }
    return times;
  }, program);
  await page.close();
  return median(times);
}

/** Moves the slider to seeded places; the time of each, from the input event to the finished layout. */
const scrub = (page, moves) =>
  page.evaluate(async (moves) => {
    const root = document.querySelector("[data-petitpas]").shadowRoot;
    const slider = root.querySelector("[type=range]");
    const [times, sizes] = [[], []];
    for (let i = 1; i <= moves; i++) {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      const began = performance.now();
      slider.value = Math.floor(((i * 0.618034) % 1) * slider.max);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      for (let turn = 0; turn < 8; turn++) await null;
      root.host.getBoundingClientRect();
      times.push(performance.now() - began);
      sizes.push(root.querySelectorAll("*").length);
    }
    return { times, elements: Math.max(...sizes), longest: window.longest, megabytes: window.wasm.exports.memory.buffer.byteLength / 1e6 };
  }, moves);

async function showing(program) {
  const page = await open({ program });
  const { times } = await scrub(page, 150);
  await page.close();
  return median(times);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}, Node ${process.version}\n`);
console.log("| work | petitpas | compared with | ratio | target |\n| --- | --- | --- | --- | --- |");
// A shared machine changes speed from one second to the next, so the closest race takes turns.
const rounds = { theirs: [], ours: [] };
for (let round = 0; round < 3; round++) {
  rounds.theirs.push(slang("function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(14);").ms);
  rounds.ours.push(await inWasm(fib(14)));
}
row("fib 14, wasm", "js-slang", median(rounds.theirs), median(rounds.ours), 30);
row("sum 1000, wasm", "js-slang", slang("function sum(n) { return n === 0 ? 0 : n + sum(n - 1); } sum(1000);").ms, await inWasm(sum(1000)), 1000);
row("fib 12, native", "PLT Redex", measure("racket", ["bench/mini-ml.rkt", "12"]).ms, native("petitpas", fib(12)).ms, 1000);
const lennart = `${process.env.LAMBDA_N_WAYS}/lennart.lam`;
if (existsSync(lennart)) {
  const [theirs, ours] = ["lambda_calculus", "petitpas"].map((side) => native(side, readFileSync(lennart), "language=lambda&strategy=normal"));
  row("lennart.lam in normal order, native", "lambda_calculus", theirs.ms, ours.ms, 3);
} else {
  console.log("| lennart.lam | not measured: set LAMBDA_N_WAYS to the folder that holds it | | | |");
}
const sums = [1, 2, 3].map(() => [10_000, 100_000].map((n) => native("petitpas", sum(n))));
const [short, long] = [0, 1].map((side) => ({ ms: median(sums.map((round) => round[side].ms)), kB: sums[0][side].kB }));
row("sum 100000, native, time", "sum 10000", short.ms, long.ms, -12);
row("sum 100000, native, memory", "sum 10000", short.kB / 1000, long.kB / 1000, -12, "MB");
row("showing a step of fib 25", "of fib 5", await showing(fib(5)), await showing(fib(25)), -3);

console.log("\n| program, native | petitpas | plain interpreter | distance |\n| --- | --- | --- | --- |");
for (const [name, program] of [["fib 12", fib(12)], ["fib 14", fib(14)], ["fib 25", fib(25)], ["sum 1000", sum(1000)], ["sum 100000", sum(100_000)]]) {
  const [ours, plain] = ["petitpas", "plain"].map((side) => native(side, program).ms);
  console.log(`| ${name} | ${figure(ours)} ms | ${figure(plain)} ms | ${figure(ours / plain)}× |`);
}

console.log("\n| program and view | wasm memory | most elements | longest task |\n| --- | --- | --- | --- |");
for (const [name, program] of [["fib 25", fib(25)], ["sum 170000", sum(170_000)], ["runaway recursion", "let rec f n = 1 + f (n + 1) in f 0"]]) {
  for (const view of ["steps", "derivation", "machine", "compare"]) {
    const page = await open({ program, view, "max-steps": name.startsWith("runaway") ? 1_000_000 : 2_000_000 });
    const { megabytes, elements, longest } = await scrub(page, 20);
    console.log(`| ${name}, ${view} | ${figure(megabytes)} MB | ${figure(elements)} | ${longest ? `${longest} ms` : "under 50 ms"} |`);
    await page.close();
  }
}
await browser.close();
site.close();
