// Reads the recipes of docs/course-sites.md, so that the sites under test are the ones that a teacher is told to write.
import { readFileSync } from "node:fs";

/** A line that says what a fenced block is, then the block. */
const LABELLED_BLOCK = /^(?<label>.+)\n\n(?<fence>`{3,})\w+\n(?<text>[^]*?)^\k<fence>$/gm;

/**
 * The blocks under a heading of the page. The label of a file is its path.
 * @param {string} tool
 * @returns {{label: string, text: string}[]}
 */
export function recipe(tool) {
  const sections = readFileSync("docs/course-sites.md", "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${tool}\n`));
  return [...section.matchAll(LABELLED_BLOCK)].map(({ groups }) => ({ label: groups.label.replaceAll("`", ""), text: groups.text }));
}
