/** Runs commands in a WebAssembly module. The first message brings the module, and each later one a request. */

/** @import { Outcome, Question } from "./crew.js" */

/** @param {{module: WebAssembly.Module, glue: string}} parts The glue is wasm-bindgen's JavaScript for src/cli/worker.rs. */
async function load({ module, glue }) {
  const { default: start, answer } = await import(glue);
  const { memory } = await start({ module_or_path: module });
  return { answer, memory };
}

/** @param {Awaited<ReturnType<typeof load>>} module @param {Question} question @returns {Promise<Outcome>} */
async function work({ answer, memory }, { command, query, body }) {
  const bytes = typeof body === "string" ? new TextEncoder().encode(body) : new Uint8Array(await body.arrayBuffer());
  try {
    const reply = answer(command, query, bytes);
    const given = reply && { body: new Blob([reply.body], { type: reply.content_type }), messages: reply.messages };
    reply?.free();
    return { answer: given, memory: memory.buffer.byteLength };
  } catch (error) {
    // A command's own error is a plain one. WebAssembly cannot catch a decoder's panic, as the command line does.
    if (error instanceof Error && error.name === "Error") return { error: error.message, memory: memory.buffer.byteLength };
    const advice = typeof body === "string" ? "this is a bug, or the memory ran out" : "the file may be damaged, or too large for this device; save it again, or smaller";
    return { error: `the work stopped short: ${advice}`, hasFailed: true };
  }
}

onmessage = ({ data }) => {
  const loaded = load(data);
  onmessage = ({ data }) => loaded.then((module) => work(module, data)).catch((error) => ({ error: String(error), hasFailed: true })).then((outcome) => postMessage(outcome));
};
