// Shared by the build, which writes petitpas.standalone.js, and by the page, which can do so offline.

/**
 * The script with its assets inside.
 * @param {string} script
 * @param {[name: string, base64: string][]} assets
 */
export function standalone(script, assets) {
  return `((petitpasAssets) => {\n${script}\n})(${JSON.stringify(Object.fromEntries(assets))});\n`;
}
