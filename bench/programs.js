// The programs of the benchmark, and the way its figures are chosen and written.
export const fib = (n) => `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`;
export const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;

export const figure = (x) => Number(x.toPrecision(3)).toLocaleString("en");
export const median = (items, key = (item) => item) => items.toSorted((a, b) => key(a) - key(b))[items.length >> 1];
