/** Asks the server, which answers as the command line does. See docs/json.md for the records. */

import { element } from "./dom.js";

/** @typedef {Record<string, string | number | string[]>} Flags */

/** @param {string} address @param {RequestInit} [request] */
export async function reach(address, request) {
  try {
    const reply = await fetch(address, request);
    element("stopped").hidden = true;
    return reply;
  } catch (error) {
    if (error instanceof TypeError) element("stopped").hidden = false;
    throw error;
  }
}

/** @param {string} command @param {Flags} flags @param {BodyInit} body @param {AbortSignal} [signal] */
export async function call(command, flags, body = "", signal) {
  const pairs = Object.entries(flags).flatMap(([flag, values]) => [values].flat().map((value) => [flag, String(value)]));
  const reply = await reach(`api/${command}?${new URLSearchParams(pairs)}`, { method: "POST", body, signal });
  if (reply.ok) return reply;
  const refusal = await reply.json().catch(() => ({ error: reply.statusText }));
  throw new Error(refusal.error);
}

/**
 * A command's records, and what it would have written to standard error.
 * @param {Parameters<typeof call>} request
 * @returns {Promise<{records: any[], messages: string[]}>}
 */
export async function ask(...request) {
  const reply = await call(...request);
  const lines = (await reply.text()).split("\n").filter(Boolean);
  const messages = new URLSearchParams(reply.headers.get("msudoku-messages") ?? "");
  return { records: lines.map((line) => JSON.parse(line)), messages: [...messages.values()] };
}

/** The record for one puzzle. @param {Parameters<typeof call>} request */
export async function askOne(...request) {
  const { records: [record], messages } = await ask(...request);
  if (!record || record.status === "invalid") throw new Error(record?.error ?? messages.join("\n"));
  return record;
}

/** Gives signals of which each aborts the one before, so that only the latest question is worked on. */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
