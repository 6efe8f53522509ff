/** The least type on a slide, as a share of the screen's height: 15 px at 720, where a term has 22 px or more. */
export const BACK_ROW = 1 / 48;

/**
 * Runs in the page. Presses PageDown through a lecture, and lists what is cut or too small on its slides.
 * Of a lecture with more than `most` slides, it looks at the first ones and the last.
 */
export async function sweep(root, { most, backRow }) {
  const frame = () => new Promise(requestAnimationFrame);
  const press = (key) => root.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, composed: true, cancelable: true }));
  const place = () => root.querySelector("[part~=status]")?.textContent ?? "";
  const holds = (outer, inner) => inner.left > outer.left - 2 && inner.right < outer.right + 2 && inner.top > outer.top - 4 && inner.bottom < outer.bottom + 4;

  const fault = () => {
    const frames = [...root.querySelectorAll(".page, .page div, .page section, .page ul, .page pre, .term")].filter((element) => getComputedStyle(element).overflowY !== "visible");
    const texts = document.createTreeWalker(root.querySelector(".work"), NodeFilter.SHOW_TEXT);
    for (const range = new Range(); texts.nextNode(); ) {
      const [text, parent] = [texts.currentNode.data.trim(), texts.currentNode.parentElement];
      if (!text || parent.closest(".unseen, .controls, .subscript, sub, .rule tspan") || !parent.checkVisibility()) continue;
      const around = [root, ...frames.filter((element) => element.contains(parent))];
      // Word by word, since the space at the end of a line may hang outside.
      for (const { index, 0: word } of texts.currentNode.data.matchAll(/\S+/g)) {
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + word.length);
        const cutter = around.find((element) => !holds(element.getBoundingClientRect(), range.getBoundingClientRect()));
        if (cutter) return `“${word}” is cut by “${cutter.className}”`;
      }
      const drawing = parent.closest(".drawing");
      const scale = drawing ? drawing.getBoundingClientRect().width / drawing.offsetWidth : (parent.getScreenCTM?.().a ?? 1);
      const size = parseFloat(getComputedStyle(parent).fontSize) * scale;
      if (size < backRow * innerHeight) return `“${text}” is in ${size.toFixed(1)} px`;
    }
  };

  // A slide that is too full is drawn again, so a fault counts once the page has stopped changing.
  let changes = 0;
  new MutationObserver(() => changes++).observe(root, { subtree: true, childList: true, attributes: true });
  const settle = async (frames) => {
    for (let calm = 0, seen = -1; calm < frames || root.querySelector("[aria-busy=true]"); seen = changes, await frame()) {
      calm = seen === changes ? calm + 1 : 0;
    }
  };
  const faults = [];
  let slides = 0;
  for (let isLast = false; !isLast; slides++) {
    await settle(1);
    const lasting = fault() && (await settle(6), fault());
    if (lasting) faults.push(`${place()}: ${lasting}`);
    isLast = slides >= most || !root.querySelector(".controls .primary:not([aria-disabled])");
    press(slides + 1 < most ? "PageDown" : "End");
  }
  return { slides, faults };
}
