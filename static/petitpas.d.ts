/** The global `Petitpas` and the element `<petit-pas>`, which `petitpas.js` defines. */

export type Language = "lea" | "fun" | "fun-let" | "mini-ml" | "lambda" | "imp";
export type View = "steps" | "derivation" | "machine" | "compare" | "graph" | "practice";
export type Outcome = "value" | "stuck" | "normal-form" | "loop" | "limit";

/** The options of `docs/options.md`, in camel case. `null` returns one to its default. */
export interface Options {
  program?: string | null;
  /** A workbench is for a widget; its own call needs no `language`. */
  language?: Language | "rules" | "hoare" | "denote" | "brainfuck" | null;
  strategy?: "value" | "name" | "need" | "normal" | "applicative" | null;
  eta?: boolean | null;
  order?: "left" | "right" | null;
  naive?: boolean | null;
  env?: boolean | null;
  bindings?: string | Record<string, string | number | bigint | boolean> | null;
  seed?: number | bigint | null;
  maxSteps?: number | null;
  view?: View | null;
  views?: View[] | string | null;
  step?: number | null;
  compact?: "auto" | "on" | "off" | null;
  names?: "auto" | "on" | "off" | null;
  locale?: "en" | "fr" | null;
  theme?: "auto" | "light" | "dark" | null;
  readonly?: boolean | null;
  present?: boolean | null;
  presentButton?: boolean | null;
  goal?: string | null;
  other?: string | null;
  input?: string | null;
  task?: "steps" | "derivation" | "trace" | null;
  exercise?: number | null;
  length?: number | null;
  rules?: string[] | string | null;
  ending?: "value" | "stuck" | null;
  [other: string]: unknown;
}

/** Names and their values. Terms are plain text, so integers of any size survive. */
export type Table = Record<string, string>;

export interface Memory {
  store?: Table;
  heap?: Table;
}

export interface Run {
  outcome: Outcome;
  count: number;
  /** Null for `loop` and `limit`. */
  result: string | null;
  notes: string[];
  store?: Table;
}

export interface Step extends Memory {
  term: string;
  context: string;
  redex: string;
  contractum: string;
  /** From the outermost frame down to the axiom. */
  rules: string[];
  notes?: string[];
}

export interface Judgement extends Memory {
  rule: string | null;
  term: string;
  value: string | null;
  premises: Judgement[];
  environment?: Table;
  after?: Memory;
  /** The judgements above this one that are left out. */
  folded?: number;
}

export interface Derivation extends Omit<Run, "count"> {
  size: number;
  tree: Judgement;
  environments?: Record<string, Table>;
}

export interface Transition {
  rule: string;
  term: string;
  /** Null while a value goes back to the stack. */
  environment: Table | null;
  stack: string[];
}

/** A judgement of a workbench's derivation. */
export interface Inference {
  rule: string | null;
  judgement: string;
  /** The side conditions. */
  condition?: string;
  premises: Inference[];
  /** The judgements above this one that are left out. */
  folded?: number;
}

export interface ProofSearch {
  outcome: "derived" | "underivable" | "limit";
  notes: string[];
  size: number;
  tree: Inference | null;
  unknowns: Table;
  /** How deep the search had gone, for `limit`. */
  depth: number | null;
}

export interface Obligation {
  hypothesis: string;
  conclusion: string;
  role: string;
  outcome: "proved" | "refuted" | "undecided";
  /** Values that refute it, and the fragment of a link to the run from them. */
  values: Table | null;
  link: string | null;
}

export interface Verification {
  outcome: Obligation["outcome"];
  notes: string[];
  triple: "true" | "false" | "unknown";
  counterexample: { start: Table; end: Table } | null;
  obligations: Obligation[];
  tree: Inference;
}

export interface Meaning {
  expression: string;
  polynomial: string;
  /** From degree 0 up. */
  coefficients: string[];
  equations: string[];
}

export interface Denotation extends Meaning {
  outcome: "function" | "same" | "different";
  notes: string[];
  other: Meaning | null;
  /** An x at which the two differ. */
  witness: string | null;
}

export interface Execution {
  outcome: "halted" | "off-tape" | "limit";
  notes: string[];
  /** The translation, and each command's place in the source and in it. */
  language: "c";
  program: string;
  commands: { command: string; offset: number; line: number }[];
  count: number;
  output: string;
  pointer: number;
  tape: number[];
}

/** What a call throws. The place is null if the call is at fault rather than the program. */
export interface Failure extends Error {
  line: number | null;
  column: number | null;
}

export interface Widget {
  goTo(step: number): void;
  update(options: Options): void;
  destroy(): void;
}

export interface Api {
  /** Await it before any call but `mount`. */
  readonly ready: Promise<void>;
  run(options: Options): Run;
  steps(options: Options): Run & { steps: Step[] };
  derive(options: Options): Derivation;
  machine(options: Options): Run & { steps: Transition[]; environments?: Record<string, Table> };
  prove(options: Options): ProofSearch;
  hoare(options: Options): Verification;
  denote(options: Options): Denotation;
  brainfuck(options: Options): Execution;
  mount(element: Element, options?: Options): Widget;
}

declare global {
  var Petitpas: Api;

  interface HTMLElementTagNameMap {
    "petit-pas": HTMLElement & Omit<Widget, "destroy">;
  }

  interface GlobalEventHandlersEventMap {
    "petitpas:step": CustomEvent<{ step: number; count: number }>;
  }
}
