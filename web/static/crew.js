/**
 * The workers that run one WebAssembly module. Each takes one request at a time, so a long one holds
 * up no other. A busy worker cannot hear a message, so its work is cancelled by ending it.
 */

/** @import { Answer } from "../page/backend.js" */
/** @typedef {{command: string, query: string, body: Blob | string}} Question */
/** @typedef {{answer?: Answer, error?: string, hasFailed?: boolean, memory?: number}} Outcome */

const MOST_IDLE = 2;
/** Most work that is overtaken ends within this time, which is sooner than a new worker is ready. */
const GRACE_MS = 200;
/** A module's memory never shrinks, so a worker that has grown past this is ended after its answer. */
const MOST_MEMORY_KEPT = 96 << 20;

export class Crew {
  /** @type {Worker[]} */
  #idle = [];
  /** @type {Promise<WebAssembly.Module> | undefined} */
  #module;

  /** @param {URL} address The module's. @param {(address: URL) => Promise<ArrayBuffer>} download */
  constructor(address, download) {
    this.address = address;
    this.download = download;
  }

  /** Compiles the module, once, and has a worker waiting. */
  async prepare() {
    // Not all hosts give the type that compiling as it streams would need.
    this.#module ??= this.download(this.address).then((bytes) => WebAssembly.compile(bytes));
    const module = await this.#module.catch((error) => {
      this.#module = undefined;
      throw error instanceof WebAssembly.CompileError ? new Error(`This browser cannot run msudoku; it may be too old. It said: ${error.message}`) : error;
    });
    if (!this.#idle.length) this.#idle.push(this.#hire(module));
    return module;
  }

  /** Gives nothing if the module leaves the request to another. @param {Question} question @param {AbortSignal} [signal] @returns {Promise<Answer | undefined>} */
  ask(question, signal) {
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      this.#work(question, signal).then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
    });
  }

  /** @param {Question} question @param {AbortSignal} [signal] */
  async #work(question, signal) {
    const module = await this.prepare();
    signal?.throwIfAborted();
    const worker = this.#idle.pop() ?? this.#hire(module);
    const done = new AbortController();
    /** @type {Outcome} */
    const { answer, error, hasFailed, memory = 0 } = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve({ hasFailed: true, error: "The solver could not be started. Reload the page." });
      signal?.addEventListener("abort", () => setTimeout(resolve, GRACE_MS, { hasFailed: true }), { signal: done.signal });
      worker.postMessage(question);
    });
    done.abort();
    if (hasFailed || memory > MOST_MEMORY_KEPT || this.#idle.length >= MOST_IDLE) worker.terminate();
    else this.#idle.push(worker);
    if (error) throw new Error(error);
    return answer;
  }

  /** @param {WebAssembly.Module} module */
  #hire(module) {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    // One that fails while it waits would never answer.
    worker.addEventListener("error", () => (this.#idle = this.#idle.filter((other) => other !== worker)));
    worker.postMessage({ module, glue: this.address.href.replace(/_bg\.wasm$/, ".js") });
    return worker;
  }
}
