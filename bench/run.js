// Runs the peers and petitpas side by side, and prints the ratios. Started by scripts/bench.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { serve } from "../tests/browser/server.js";

const ROUNDS = 5;
const fib = (n) => `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`;
const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;
const measure = (command, args, input) => JSON.parse(execFileSync(command, args, { input, encoding: "utf8" }));
const native = (side, program, options = "") => measure(process.env.NATIVE, [side, options], program);
const natively = (...call) => () => native(...call).ms;
// Its stepper recurses once per step.
const slang = (program) => measure("bash", ["-c", "ulimit -s hard; node --stack-size=500000 bench/js-slang.js"], program);
const figure = (x) => Number(x.toPrecision(3)).toLocaleString("en");
const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

/** A shared machine changes speed from one second to the next, so the sides take turns and each keeps its best round. */
async function race(...sides) {
  const best = sides.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, side] of sides.entries()) best[index] = Math.min(best[index], await side());
  }
  return best;
}

function row(work, peer, [theirs, ours], target, unit = "ms") {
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

/** Moves the slider to seeded places, and lets the page draw each. */
const scrub = (page, moves) =>
  page.evaluate(async (moves) => {
    const root = document.querySelector("[data-petitpas]").shadowRoot;
    const slider = root.querySelector("[type=range]");
    let elements = 0;
    for (let i = 1; i <= moves; i++) {
      slider.value = Math.floor(((i * 0.618034) % 1) * slider.max);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      for (let frame = 0; frame < 4; frame++) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      elements = Math.max(elements, root.querySelectorAll("*").length);
    }
    return { elements, longest: window.longest, megabytes: window.wasm.exports.memory.buffer.byteLength / 1e6 };
  }, moves);

/** The time that the page's thread spends on a move: replaying, drawing, layout and painting. */
async function showing(program) {
  const [page, moves] = [await open({ program }), 60];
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

console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}, Node ${process.version}\n`);
console.log("| work | petitpas | compared with | ratio | target |\n| --- | --- | --- | --- | --- |");
const fibInSource = "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(14);";
const sumInSource = "function sum(n) { return n === 0 ? 0 : n + sum(n - 1); } sum(1000);";
row("fib 14, wasm", "js-slang", await race(() => slang(fibInSource).ms, () => inWasm(fib(14))), 30);
row("sum 1000, wasm", "js-slang", await race(() => slang(sumInSource).ms, () => inWasm(sum(1000))), 1000);
const redex = () => measure("racket", ["bench/mini-ml.rkt", "12"]).ms;
row("fib 12, native", "PLT Redex", await race(redex, natively("petitpas", fib(12))), 1000);
const lennart = `${process.env.LAMBDA_N_WAYS}/lennart.lam`;
if (existsSync(lennart)) {
  const side = (name) => natively(name, readFileSync(lennart), "language=lambda&strategy=normal");
  row("lennart.lam in normal order, native", "lambda_calculus", await race(side("lambda_calculus"), side("petitpas")), 3);
} else {
  console.log("| lennart.lam | not measured: set LAMBDA_N_WAYS to the folder that holds it | | | |");
}
const sums = [sum(10_000), sum(100_000)];
row("sum 100000, native, time", "sum 10000", await race(...sums.map((program) => natively("petitpas", program))), -12);
row("sum 100000, native, memory", "sum 10000", sums.map((program) => native("petitpas", program).kB / 1000), -12, "MB");
row("showing a step of fib 25", "of fib 5", await race(() => showing(fib(5)), () => showing(fib(25))), -3);

console.log("\n| program, native | petitpas | plain interpreter | distance |\n| --- | --- | --- | --- |");
for (const [name, program] of [["fib 12", fib(12)], ["fib 14", fib(14)], ["fib 25", fib(25)], ["sum 1000", sum(1000)], ["sum 100000", sum(100_000)]]) {
  const [ours, plain] = await race(natively("petitpas", program), natively("plain", program));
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
