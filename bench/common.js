// The programs of the benchmark, and how its figures are chosen and written.

/** @param {number} n */
export const fib = (n) => `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`;
/** @param {number} n */
export const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
/** @param {number} x */
export const figure = (x) => Number(x.toPrecision(3)).toLocaleString("en");

/** Prints a row of a Markdown table. @param {...(string | number)} cells */
export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {...string} titles */
export function printHead(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}
