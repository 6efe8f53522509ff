// The script may run before the page has been read to its end, or after.

/** @param {() => void} action */
export function whenParsed(action) {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", action, { once: true });
  else action();
}
