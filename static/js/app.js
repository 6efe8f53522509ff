// The app: a widget that has the whole page, and keeps its state in the URL.
import { home } from "./assets.js";
import { Widget } from "./widget.js";

/** Safari refuses to change the URL over 100 times in 30 s. So after a burst of quick changes, they come slowly. */
const PACE = { periodMs: 30_000, burst: 50, quickMs: 120, slowMs: 700 };
/** Writing an address takes a browser some 150 ms a megabyte, so a longer one is not written. */
const MAX_LINK = 60_000;

/** @param {string} fragment */
const programOf = (fragment) => /&program=[^&]*/.exec(fragment)?.[0] ?? "";

/** Whether the reader has gone from a selected judgement to the small steps. @param {string} from @param {string} to */
const leavesJudgement = (from, to) => /&view=derivation&(.*&)?selected=/.test(from) && /&view=steps&(.*&)?selected=/.test(to);

/** @returns {string} */
const currentFragment = () => location.hash || (history.state?.fragment ?? "");

/** Gives the page the language of its one widget. @param {Element} host */
function speakAs(host) {
  const language = host.shadowRoot?.querySelector("[lang]")?.getAttribute("lang");
  if (language) document.documentElement.lang = language;
}

/** @param {Element} host */
export function startApp(host) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let waiting;
  let written = location.hash;
  /** When the address was changed in the last period. @type {number[]} */
  let writtenAt = [];
  /** The program of the link in the address, once the widget has opened it. @type {string | undefined} */
  let linked;
  const write = () => {
    waiting = undefined;
    // Until the widget has opened the link in the address, its fragment is that of the program before.
    if (linked === undefined) return;
    const { fragment } = widget;
    const [isLong, isEdited] = [fragment.length > MAX_LINK, programOf(fragment) !== linked];
    // A long program stays in the link that brought it, until it is edited.
    if (isLong && !isEdited) return;
    const wanted = isLong ? "" : `#${fragment}`;
    // A link that the reader has just opened comes first.
    if ((wanted === written && !isLong) || location.hash !== written) return;
    linked = programOf(wanted);
    // The tab's history holds what is too long for the address. A reload opens that, rather than another tab's draft.
    history.replaceState(isLong ? { fragment } : null, "", wanted || location.pathname + location.search);
    written = location.hash;
    writtenAt = [...writtenAt.filter((time) => time > Date.now() - PACE.periodMs), Date.now()];
  };
  let previous = "";
  const changed = () => {
    speakAs(host);
    // The judgement gets an entry of its own in the tab's history, for the browser's Back.
    if (linked !== undefined && previous.length <= MAX_LINK && leavesJudgement(previous, widget.fragment)) {
      history.replaceState(null, "", `#${previous}`);
      history.pushState(null, "", `#${widget.fragment}`);
      written = location.hash;
    }
    previous = widget.fragment;
    linked ??= programOf(widget.fragment);
    const gap = writtenAt.length < PACE.burst ? PACE.quickMs : PACE.slowMs;
    waiting ??= setTimeout(write, Math.max(0, (writtenAt.at(-1) ?? 0) + gap - Date.now()));
  };
  const widget = new Widget(host, { fragment: currentFragment(), isApp: true, changed });
  addEventListener("hashchange", () => {
    [written, linked] = [location.hash, undefined];
    widget.open(currentFragment());
  });
  // Where there are no service workers, or this one is refused, the app simply needs the network.
  navigator.serviceWorker?.register(`${home}offline.js`).catch(() => {});
}

/** The page of an iframe: a widget from the fragment, which tells its parent how tall it is. @param {Element} host */
export function startFrame(host) {
  const widget = new Widget(host, { fragment: location.hash, changed: () => speakAs(host) });
  addEventListener("hashchange", () => widget.open(location.hash));
  const report = () => parent.postMessage({ type: "petitpas:height", height: Math.ceil(host.getBoundingClientRect().height) }, "*");
  new ResizeObserver(report).observe(host);
}
