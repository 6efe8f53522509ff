// The page on long runs and on large input: its memory, its elements and its longest task.
import { dropFile, followLink, longestTask, megabytes, newPage, scrub, settled, start } from "./page.js";
import { fib, figure, median, sum } from "./programs.js";

const ROUNDS = 3;
const MOVES = 5;
const VIEWS = ["Steps", "Derivation", "Machine", "Compare"];

const million = (options) => (page) => followLink(page, { ...options, "max-steps": 1_000_000 });
const link = (options) => (page) => followLink(page, options);
const file = (program) => (page) => dropFile(page, program);
const lets = Array.from({ length: 10_000 }, (_, i) => `let x${i + 1} = x${i} + 1 in\n`).join("");
const doubling = "--- Leaf\nT(0)\n\nT(n)    T(n)    n >= 0\n--- Node\nT(n + 1)";

const CASES = {
  "fib 25": link({ program: fib(25) }),
  "sum 170000": link({ program: sum(170_000) }),
  "runaway recursion": million({ program: "let rec f n = n + f (n + 1) in f 0" }),
  "a list of 200,000 pairs": link({ program: "let rec up n = if n = 0 then 0 else (n, up (n - 1)) in up 200000" }),
  "a λ-term that grows": million({ language: "lambda", program: "(λx. x x x) (λx. x x x)" }),
  "a term that doubles": link({ program: "let rec f p = f (p, p) in f 0" }),
  "repeated squaring": link({ program: "let rec f n = f (n * n) in f 2" }),
  "10,000 `let`s": file(`let x0 = 0 in\n${lets}x10000`),
  "1 MB, all in one substitution": file(`let x234567 = 1 in\n${"x234567 +\n".repeat(100_000)}0`),
  "100,000 digits": file("9".repeat(100_000)),
  "100,000 opening parentheses": file("(".repeat(100_000)),
  "a proof of 16,383 judgements": link({ language: "rules", program: doubling, goal: "T(13)" }),
};

/** Goes through each view that the page offers, and leaves for another program. */
async function visit(open) {
  const page = await newPage();
  await start(page);
  const starting = await longestTask(page);
  await open(page);
  let elements = 0;
  for (const [index, view] of VIEWS.entries()) {
    const isThere = await page.evaluate((view) => {
      const tab = [...(window.find(".views:not(.stale) .tabs")?.children ?? [])].find((tab) => tab.textContent.startsWith(view));
      tab?.click();
      return tab !== undefined;
    }, view);
    await settled(page);
    if (isThere || index === 0) elements = Math.max(elements, await scrub(page, MOVES));
  }
  await followLink(page, { program: "1" });
  const figures = { starting, elements, memory: await megabytes(page), longest: await longestTask(page) };
  await page.close();
  return figures;
}

/** What the machine itself makes of 200 tasks that each compute for 15 ms when it is quiet. */
async function control() {
  const page = await newPage();
  await page.evaluate(async () => {
    const compute = (rounds) => {
      const began = performance.now();
      for (let i = 0; i < rounds; i++) window.hash = Math.imul(window.hash ^ i, 31);
      return performance.now() - began;
    };
    const times = [];
    for (; times.length < 20; await window.frame()) times.push(compute(1e6));
    for (let task = 0; task < 200; task++, await window.frame()) compute((15e6 / Math.min(...times)) | 0);
  });
  const longest = await longestTask(page);
  await page.close();
  return longest;
}

function longestTasks(times) {
  const each = times.map((time) => (time ? `${Math.round(time)} ms` : "none")).join(", ");
  return median(times) ? `${each} MISSED` : each;
}

export async function printStalls() {
  console.log("\n| program | wasm memory | most elements | longest task of 50 ms or more, by round |\n| --- | --- | --- | --- |");
  const [visits, controls] = [new Map(Object.keys(CASES).map((name) => [name, []])), []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, open] of Object.entries(CASES)) visits.get(name).push(await visit(open));
    controls.push(await control());
  }
  for (const [name, rounds] of visits) {
    const most = (key) => figure(Math.max(...rounds.map((round) => round[key])));
    console.log(`| ${name} | ${most("memory")} MB | ${most("elements")} | ${longestTasks(rounds.map((round) => round.longest))} |`);
  }
  const starts = [...visits.values()].flat().map((round) => round.starting);
  console.log(`| starting the app | | | in ${starts.filter(Boolean).length} of ${starts.length} starts${median(starts) ? " MISSED" : ""} |`);
  console.log(`| control, without petitpas | | | ${longestTasks(controls).replace(" MISSED", "")} |`);
}
