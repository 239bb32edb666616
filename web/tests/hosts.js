/** The two things that serve the page: `msudoku serve`, and a plain file server with the static site. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BINARY = process.env.MSUDOKU ?? `${ROOT}target/debug/msudoku`;
export const SITE = `${ROOT}web/site`;

const PATH = "/some/sub-path/";
/** It does not even know WebAssembly's type. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".png": "image/png" };

export async function startServer(operands = [], port = 0) {
  const child = spawn(BINARY, ["serve", "--port", port, "--no-open", ...operands], { stdio: ["ignore", "pipe", "ignore"] });
  const [[line], exit] = [await once(child.stdout, "data"), once(child, "exit")];
  return { pid: child.pid, address: String(line).trim(), stop: () => (child.kill(), exit) };
}

/** `sent` lists the files that it has sent. `folder` may be changed, as when a new version is published. */
export async function startFileServer(alter = (name, content) => content) {
  if (!existsSync(SITE)) throw new Error("build the site first: npm run site --prefix web");
  const host = { folder: SITE, sent: [] };
  const server = createServer(async ({ url }, reply) => {
    const { pathname } = new URL(url, "http://host");
    const name = pathname.slice(PATH.length) || "index.html";
    const content = pathname.startsWith(PATH) && (await readFile(join(host.folder, name)).catch(() => undefined));
    if (!content) return reply.writeHead(404).end();
    host.sent.push({ name, content });
    reply.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(alter(name, content));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return Object.assign(host, { address: `http://127.0.0.1:${server.address().port}${PATH}`, stop });
}
