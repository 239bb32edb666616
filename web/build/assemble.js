/**
 * Puts the site together. All but the first few files go in a folder that is named after their
 * content, so that no cache can ever mix two versions.
 */

import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const WEB = fileURLToPath(new URL("../", import.meta.url));
/** Their addresses must stay the same from one version to the next. */
const AT_THE_TOP = ["index.html", "service-worker.js", "manifest.webmanifest", "icon-192.png", "icon-512.png"];
/** These load when they are first needed. */
const LATER = ["full_bg.wasm", "icon-512.png"];
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob:; base-uri 'none'; form-action 'none'";

const filesIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile()).map((name) => name.replaceAll("\\", "/")).sort();

function rewrite(path, ...replacements) {
  writeFileSync(path, replacements.reduce((text, [old, better]) => text.replace(old, better), readFileSync(path, "utf8")));
}

/** A script, and all that it needs before it can run. */
function importedBy(script, folder) {
  const names = new Set([script]);
  for (const name of names) {
    for (const [, path] of readFileSync(join(folder, name), "utf8").matchAll(/^import .* from "(.+)";$/gm)) names.add(posix.join(posix.dirname(name), path));
  }
  return names;
}

/** `modules` is a folder that has the WebAssembly modules, and becomes the version's folder. */
export function assemble(site, modules) {
  cpSync(join(WEB, "page"), modules, { recursive: true });
  // Its backend.js takes the place of the server's.
  cpSync(join(WEB, "static"), modules, { recursive: true });
  const names = filesIn(modules);
  // Types and their comments are a third of the scripts' download.
  for (const name of names.filter((name) => name.endsWith(".js"))) rewrite(join(modules, name), [/\/\*\*\s[^]*?\*\//g, ""]);
  const version = names.reduce((hash, name) => hash.update(name).update(readFileSync(join(modules, name))), createHash("sha256")).digest("hex").slice(0, 12);
  const addressOf = (name) => (AT_THE_TOP.includes(name) ? name : `${version}/${name}`);
  for (const name of AT_THE_TOP) renameSync(join(modules, name), join(site, name));
  renameSync(modules, join(site, version));

  const head = [
    '<link rel="manifest" href="manifest.webmanifest">',
    '<link rel="apple-touch-icon" href="icon-192.png">',
    // Or each round of imports would wait for the one before, and the module for them all.
    `<link rel="preload" as="fetch" crossorigin href="${addressOf("small_bg.wasm")}">`,
    ...[...importedBy("main.js", join(site, version))].map((name) => `<link rel="modulepreload" href="${addressOf(name)}">`),
  ];
  rewrite(
    join(site, "index.html"),
    [/(href|src)="([\w.]+)"/g, (_, attribute, name) => `${attribute}="${addressOf(name)}"`],
    ['<meta charset="utf-8">', `$&\n  <meta http-equiv="Content-Security-Policy" content="${POLICY}">`],
    ["</head>", `${head.map((line) => `  ${line}\n`).join("")}$&`],
  );
  const needed = names.filter((name) => !LATER.includes(name) && name !== "service-worker.js").map(addressOf);
  rewrite(join(site, "service-worker.js"), [/^const VERSION = .*/m, `const VERSION = "${version}";`], [/^const NEEDED = .*/m, `const NEEDED = ${JSON.stringify(needed)};`]);
  return { needed, readers: addressOf("full_bg.wasm") };
}
