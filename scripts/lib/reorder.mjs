// Puts functions that resemble each other side by side in a wasm, where gzip can see it.
import { gzipSync } from "node:zlib";
import binaryen from "binaryen";

const CODE_SECTION = 10;
/** Functions are compared by their runs of this many bytes. */
const RUN = 5;
/** About as much as gzip remembers. Which does best changes with any edit, by hundreds of bytes, so each is tried. */
const MEMORIES = [24_000, 26_000, 28_000, 30_000];

/** @param {Buffer} wasm @returns {Buffer[]} */
function bodiesOf(wasm) {
  let at = 8;
  /** @returns {number} */
  const number = () => (wasm[at] < 128 ? wasm[at++] : wasm[at++] - 128 + 128 * number());
  const sized = () => {
    const size = number();
    return wasm.subarray(at, (at += size));
  };
  while (wasm[at++] !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** Each next body is the one that shares most with the last few. A rare run counts for more.
 * @param {Buffer[]} bodies @param {number} memory @returns {number[]} */
function bySimilarity(bodies, memory) {
  const runs = bodies.map((body) => new Set(Array.from(body, (_, at) => body.toString("latin1", at, at + RUN))));
  /** @type {Map<string, { owners: number[], inMemory: number }>} */
  const uses = new Map();
  const usesIn = runs.map((own, body) =>
    [...own].map((run) => {
      const use = uses.get(run) ?? { owners: [], inMemory: 0 };
      uses.set(run, use);
      use.owners.push(body);
      return use;
    }),
  );
  const shared = bodies.map(() => 0);
  /** @param {number} body @param {1 | -1} change */
  const remember = (body, change) => {
    for (const use of usesIn[body]) {
      const isNewOrGone = use.inMemory === 0 || use.inMemory + change === 0;
      use.inMemory += change;
      for (const owner of isNewOrGone ? use.owners : []) shared[owner] += change / Math.sqrt(use.owners.length);
    }
    return change * bodies[body].length;
  };
  /** @param {number} body */
  const likeness = (body) => shared[body] / usesIn[body].length ** 0.8;
  /** @type {number[]} */
  const order = [];
  for (let left = [...bodies.keys()], oldest = 0, bytes = 0; left.length > 0; ) {
    const next = left.reduce((best, body) => (likeness(body) > likeness(best) ? body : best));
    left = left.filter((body) => body !== next);
    order.push(next);
    for (bytes += remember(next, 1); bytes > memory && order[oldest] !== next; ) bytes += remember(order[oldest++], -1);
  }
  return order;
}

/** @param {number} n @returns {number[]} */
const leb = (n) => (n < 128 ? [n] : [128 + (n % 128), ...leb(n >> 7)]);
/** @param {number[]} bytes */
const withSize = (bytes) => [...leb(bytes.length), ...bytes];
/** @param {string} text */
const name = (text) => withSize([...Buffer.from(text)]);

/** Binaryen orders functions by their names only, so each is named by its rank.
 * @param {Buffer} wasm @param {number[]} order @returns {Uint8Array} */
function inOrder(wasm, order) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(wasm)));
  const first = imports.filter(({ kind }) => kind === "function").length;
  const names = order.flatMap((_, body) => [...leb(first + body), ...name(String(1e6 + order.indexOf(body)))]);
  const section = [0, ...withSize([...name("name"), 1, ...withSize([...leb(order.length), ...names])])];
  const { BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, ReferenceTypes, Multivalue, MutableGlobals } = binaryen.Features;
  const features = BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | ReferenceTypes | Multivalue | MutableGlobals;
  const module = binaryen.readBinary(Buffer.concat([wasm, Buffer.from(section)]));
  module.setFeatures(features);
  module.runPasses(["reorder-functions-by-name"]);
  return module.emitBinary();
}

/** @param {Buffer} wasm @returns {Uint8Array} */
export function reordered(wasm) {
  const tried = MEMORIES.map((memory) => inOrder(wasm, bySimilarity(bodiesOf(wasm), memory)));
  return tried.reduce((best, other) => (gzipSync(other).length < gzipSync(best).length ? other : best));
}
