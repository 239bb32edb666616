/** `npm run site` writes web/site: the page, with WebAssembly in place of the server. */

import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { assemble } from "./assemble.js";
import { buildModules, missingTool } from "./modules.js";

const SITE = fileURLToPath(new URL("../site", import.meta.url));
/** An earlier site stays whole until the new one is. */
const DRAFT = `${SITE}.draft`;

const remove = (folder) => rmSync(folder, { recursive: true, force: true });
const megabytes = (names) => (names.reduce((sum, name) => sum + gzipSync(readFileSync(join(SITE, name))).length, 0) / 1e6).toFixed(2);

try {
  const missing = missingTool();
  if (missing) throw new Error(missing);
  remove(DRAFT);
  await buildModules(join(DRAFT, "modules"));
  const { needed, readers } = assemble(DRAFT, join(DRAFT, "modules"));
  remove(SITE);
  renameSync(DRAFT, SITE);
  console.log(`Wrote ${SITE}. Compressed, a first visit takes ${megabytes(needed)} MB, and the picture readers ${megabytes([readers])} MB more.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
