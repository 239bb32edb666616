/** Compiles msudoku to WebAssembly, twice: a small module for the first puzzle, and one with all the readers. */

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const ROOT = fileURLToPath(new URL("../../", import.meta.url));
/** Of its own, so that neither these builds nor the ordinary ones make the others start again. */
const BUILDS = join(resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target"), "site");
const MODULES = {
  small: { profile: "small", features: "site" },
  full: { profile: "release", features: "site,pictures,workbooks" },
};
/** As much stack as the command line has. */
const FLAGS = "-C target-feature=+simd128 -C link-arg=-zstack-size=8388608";

// Where rustup cannot fetch the target, .ci/run installs a compiler that has it here.
const SPARE_COMPILER = join(BUILDS, "rust/bin");
if (existsSync(SPARE_COMPILER)) process.env.PATH = SPARE_COMPILER + delimiter + process.env.PATH;

/** Says what to install, if anything is missing. */
export function missingTool() {
  const rustc = spawnSync("rustc", ["--print", "target-libdir", "--target", TARGET], { encoding: "utf8", cwd: ROOT });
  if (rustc.error || spawnSync("cargo", ["--version"]).error) return "The site needs Rust, and cargo was not found. Install it from https://rustup.rs.";
  if (!existsSync(rustc.stdout.trim())) return `The site needs Rust's WebAssembly target. Install it with: rustup target add ${TARGET}`;
}

async function run(program, words) {
  // The modules name source files when they fail, and must not show whose machine built them.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? "", ".cargo");
  const flags = [...FLAGS.split(" "), `--remap-path-prefix=${home}=cargo`];
  const env = words.includes(TARGET) ? { ...process.env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") } : process.env;
  const [status] = await once(spawn(program, words, { cwd: ROOT, stdio: "inherit", env }), "exit");
  if (status !== 0) throw new Error(`The site was not built, as this failed: ${program} ${words.join(" ")}`);
}

/** Writes NAME.js and NAME_bg.wasm for each module. */
export async function buildModules(folder) {
  const build = (name, words) => run("cargo", ["build", "--locked", "--target-dir", join(BUILDS, name), ...words.split(" ")]);
  // Each build ends in a long step on one core, so they run side by side.
  await Promise.all([
    build("glue", "--manifest-path web/build/Cargo.toml --example glue"),
    ...Object.entries(MODULES).map(([name, { profile, features }]) => build(name, `--target ${TARGET} --profile ${profile} --no-default-features --features ${features} --bin msudoku`)),
  ]);
  for (const [name, { profile }] of Object.entries(MODULES)) {
    await run(join(BUILDS, "glue/debug/examples/glue"), [join(BUILDS, name, TARGET, profile, "msudoku.wasm"), folder, name]);
  }
}
