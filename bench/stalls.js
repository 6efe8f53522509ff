// The page on long runs and on large input: its memory, its elements and its longest task.
import { dropFile, followLink, holdFile, longestTask, megabytes, newPage, pasteFile, press, scrub, settled, start } from "./page.js";
import { fib, figure, median, sum } from "./programs.js";

const ROUNDS = 3;
const MOVES = 4;
const BUDGET_MS = 50;
const VIEWS = ["Steps", "Derivation", "Machine", "Compare", "Graph", "Practice"];
const PANELS = ["Show more", "Show less", "Rules", "Rules", "Examples", "Examples", "Share", "Share", "Export", "Export"];

const million = { "max-steps": 1_000_000 };
const lets = Array.from({ length: 10_000 }, (_, i) => `let x${i + 1} = x${i} + 1 in\n`).join("");
const uses = `${"x234567 +\n".repeat(100_000)}0`;
const ones = `${"1 + ".repeat(160_000)}1`;
const church = (n) => `(λf. λx. ${"f (".repeat(n)}x${")".repeat(n)})`;
const doubling = "--- Leaf\nT(0)\n\nT(n)    T(n)    n >= 0\n--- Node\nT(n + 1)";

async function edit(page) {
  await dropFile(page);
  for (const label of ["Edit", "Next", "Last part"]) await mustPress(page, label);
  await typeSome(page);
}

async function type(page) {
  await dropFile(page);
  await page.evaluate(() => window.find("[part=editor]").focus());
  await typeSome(page);
}

async function typeSome(page) {
  await page.keyboard.type("1 + ", { delay: 300 });
  // The address follows after a pause.
  await page.waitForTimeout(2500);
  await settled(page);
}

async function checkTrace(page) {
  await pasteFile(page, ".written");
  await mustPress(page, "Check", ".answers button");
}

async function showMore(page) {
  await mustPress(page, "Show more");
  return scrub(page, MOVES);
}

async function mustPress(page, label, selector = "button") {
  if (!(await press(page, selector, label))) throw new Error(`There is no button "${label}".`);
}

/** The options of a link, perhaps a `file` to drop on it, and perhaps a `use` in place of the tour. */
const CASES = {
  "fib 25": { program: fib(25) },
  "sum 170000": { program: sum(170_000) },
  "runaway recursion": { ...million, program: "let rec f n = n + f (n + 1) in f 0" },
  "`fib` with no base case": { ...million, program: "let rec fib n = fib (n - 1) + fib (n - 2) in fib 5" },
  "a runaway that waits in 20 nodes": { ...million, program: "let rec f n = let r = f (n - 1) in if r < n then (n, r * n) else (r - n, n + 1) in f 5" },
  "a runaway that passes a list along": { ...million, program: "let rec f n l = f (n + 1) (n, l) in f 0 0" },
  "a list of 200,000 pairs": { program: "let rec up n = if n = 0 then 0 else (n, up (n - 1)) in up 200000" },
  "a loop after a million steps": { program: "let rec f n = if n = 0 then f 0 else f (n - 1) in f 200000" },
  "a λ-term that grows": { ...million, language: "lambda", program: "(λx. x x x) (λx. x x x)" },
  "the same by need": { ...million, language: "lambda", strategy: "need", program: "(λx. x x x) (λx. x x x)" },
  "7⁶ in normal order": { language: "lambda", strategy: "normal", program: church(6) + church(7) },
  "a runaway whose data fill the memory": { ...million, program: "let rec f l = f (1, (2, (3, (4, l)))) in f 0" },
  "a term that doubles": { program: "let rec f p = f (p, p) in f 0" },
  "repeated squaring": { program: "let rec f n = f (n * n) in f 2" },
  "10,000 `let`s": { file: `let x0 = 0 in\n${lets}x10000` },
  "1 MB, all in one substitution": { file: `let x234567 = 1 in\n${uses}` },
  "1 MB with `bindings`": { bindings: "x234567=1", file: uses },
  "1 MB, stuck with environments": { env: true, file: `let x234567 = 1 in\n(fun y ->\n${uses}) + 1` },
  "typing in 500 lines": { file: `${"12345 + 12345678 + 1234567 + 12345678 +\n".repeat(499)}0`, use: type },
  "typing in a line of 20 kB": { file: `${"1 + ".repeat(4990)}0`, use: type },
  "editing 1 MB": { file: uses, use: edit },
  "checking a trace of 2 MB": { view: "practice", task: "trace", file: `${ones}\n-> 2${ones.slice(5)}\n-> 4${ones.slice(9)}`, use: checkTrace },
  "constructors, with more shown": { syntax: "constructors", program: ones.slice(0, 4001), use: showMore },
  "100,000 digits divided by 50,000": { file: `${"9".repeat(100_000)} / ${"31".repeat(25_000)}` },
  "100,000 opening parentheses": { file: "(".repeat(100_000) },
  "a proof of 16,383 judgements": { language: "rules", program: doubling, goal: "T(13)" },
  "a Hoare triple of 100 assignments": { language: "hoare", program: `{x = 0} ${"x := x + 1; ".repeat(100)} {x = 100}` },
};

/** Goes through each view and panel that the page offers, and gives the most elements that it had. */
async function tour(page, file) {
  if (file) await dropFile(page);
  let elements = 0;
  for (const view of VIEWS) {
    const isFirst = view === VIEWS[0];
    if (!(await press(page, ".views:not(.stale) [role=tab]", view)) && !isFirst) continue;
    elements = Math.max(elements, await scrub(page, MOVES));
    await press(page, "[aria-keyshortcuts=End]");
    for (const label of isFirst ? PANELS : []) {
      await press(page, "button", label);
      elements = Math.max(elements, await scrub(page, 0));
    }
  }
  return elements;
}

/** Opens a program, uses it, and leaves for another. */
async function visit({ file, use = tour, ...options }) {
  const page = await newPage();
  const starting = await longestTask(page, () => start(page));
  await holdFile(page, file);
  let elements = 0;
  const longest = await longestTask(page, async () => {
    await followLink(page, { program: "1", ...options });
    elements = (await use(page, file)) ?? (await scrub(page, 0));
    await followLink(page, { program: "1" });
  });
  const figures = { starting, elements, memory: await megabytes(page), longest };
  await page.close();
  return figures;
}

/** What the machine itself makes of 200 tasks that each compute for 15 ms when it is quiet. */
async function control() {
  const page = await newPage();
  const tasks = async () => {
    // One short loop on small integers, called over and over, is compiled once and allocates nothing. Its speed holds.
    const stir = (hash) => {
      for (let i = 0; i < 10_000; i++) hash = Math.imul(hash ^ i, 31) & 0xffff;
      return hash;
    };
    const compute = (calls) => {
      const began = performance.now();
      for (let call = 0; call < calls; call++) window.hash = stir(window.hash | 0);
      return performance.now() - began;
    };
    const times = [];
    for (; times.length < 40; await window.frame()) times.push(compute(200));
    const calls = Math.round((200 * 15) / Math.min(...times));
    for (let task = 0; task < 200; task++, await window.frame()) compute(calls);
  };
  const longest = await longestTask(page, () => page.evaluate(tasks));
  await page.close();
  return longest;
}

/** Two cells: the median and the range of the longest tasks, by the clock and in processor time. */
function cells(tasks) {
  const cell = (key) => {
    const times = tasks.map((task) => Math.round(task[key]));
    return `${median(times)} ms (${Math.min(...times)}–${Math.max(...times)})${median(times) < BUDGET_MS ? "" : " MISSED"}`;
  };
  return `${cell("clock")} | ${cell("processor")}`;
}

export async function printStalls() {
  const [visits, controls] = [new Map(Object.keys(CASES).map((name) => [name, []])), []];
  for (let round = 1; round <= ROUNDS; round++) {
    for (const [name, options] of Object.entries(CASES)) {
      visits.get(name).push(await visit(options));
      console.error(`round ${round} of ${ROUNDS}: ${name}, ${cells([visits.get(name).at(-1).longest])}`);
    }
    controls.push(await control());
  }
  console.log("\n| program | wasm memory | most elements | longest task | in processor time |\n| --- | --- | --- | --- | --- |");
  for (const [name, rounds] of visits) {
    const most = (key) => figure(Math.max(...rounds.map((round) => round[key])));
    console.log(`| ${name} | ${most("memory")} MB | ${most("elements")} | ${cells(rounds.map((round) => round.longest))} |`);
  }
  console.log(`| starting the app | | | ${cells([...visits.values()].flat().map((round) => round.starting))} |`);
  console.log(`| control, without petitpas | | | ${cells(controls)} |`);
}
