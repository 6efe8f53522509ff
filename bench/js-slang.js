// Times js-slang's stepper on the program on standard input, and prints a line of JSON.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(`${process.env.PEERS}/`);
const { createContext } = require("js-slang");
const { parse } = require("js-slang/dist/parser/parser");
const { getSteps } = require("js-slang/dist/stepper/steppers");

const source = readFileSync(0, "utf8");
const times = [];
let steps = [];
const start = performance.now();
do {
  const context = createContext(1);
  const tree = parse(source, context);
  const began = performance.now();
  steps = getSteps(tree, context, { stepLimit: 10_000_000 });
  times.push(performance.now() - began);
  if (context.errors.length > 0) throw new Error(context.errors[0].explain());
} while (performance.now() - start < 2000);
times.sort((a, b) => a - b);
// It lists each step twice: before and after.
console.log(JSON.stringify({ ms: times[times.length >> 1], steps: steps.length >> 1 }));
