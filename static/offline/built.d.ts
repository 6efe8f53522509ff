/** What `scripts/lib/bundle.mjs` supplies: the app's files, and a hash of them. */
declare const FILES: string[];
declare const RELEASE: string;
