/** Runs a command, which answers as the command line does. See docs/json.md for the records. */

import { send } from "./backend.js";

/** @typedef {Record<string, string | number | string[]>} Flags */

/** @param {string} command @param {Flags} flags @param {Blob | string} body @param {AbortSignal} [signal] */
export function call(command, flags, body = "", signal) {
  const pairs = Object.entries(flags).flatMap(([flag, values]) => [values].flat().map((value) => [flag, String(value)]));
  return send(command, String(new URLSearchParams(pairs)), body, signal);
}

/**
 * A command's records, and what it would have written to standard error.
 * @param {Parameters<typeof call>} request
 * @returns {Promise<{records: any[], messages: string[]}>}
 */
export async function ask(...request) {
  const { body, messages } = await call(...request);
  const lines = (await body.text()).split("\n").filter(Boolean);
  request[3]?.throwIfAborted();
  return { records: lines.map((line) => JSON.parse(line)), messages: [...new URLSearchParams(messages).values()] };
}

/** The record for one puzzle. @param {Parameters<typeof call>} request */
export async function askOne(...request) {
  const { records: [record], messages } = await ask(...request);
  if (!record || record.status === "invalid") throw new Error(record?.error ?? messages.join("\n"));
  return record;
}
