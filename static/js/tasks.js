// New tasks without the 4 ms that browsers put between the timers of a chain.

/** @type {(() => void)[]} */
const waiting = [];
const channel = new MessageChannel();
channel.port1.onmessage = () => waiting.shift()?.();

/** @param {() => void} task */
export function later(task) {
  waiting.push(task);
  channel.port2.postMessage(null);
}

/** @returns {Promise<void>} */
export const nextTask = () => new Promise((resolve) => later(resolve));
