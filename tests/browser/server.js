import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

/** The app is never at the root, so every test also shows that it works under a prefix. */
const FOLDERS = { "/some/prefix/": "dist/", "/reveal/": "node_modules/reveal.js/dist/" };

/** Serves dist/ on a free loopback port. `pages` adds or replaces files, by path: `{body, headers}`; `folders` adds folders. */
export async function serve() {
  const [pages, folders] = [new Map(), new Map(Object.entries(FOLDERS))];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const [prefix, folder] = [...folders].find(([prefix]) => path.startsWith(prefix)) ?? [];
    const page = pages.get(path);
    const body = page?.body ?? (prefix && (await readFile(folder + path.slice(prefix.length)).catch(() => undefined)));
    const headers = { "content-type": TYPES[extname(path)] ?? "application/octet-stream", "access-control-allow-origin": "*" };
    response.writeHead(body ? 200 : 404, { ...headers, ...page?.headers }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin, home: `${origin}/some/prefix/`, pages, folders, close };
}
