/**
 * The one seam between the page and whatever answers it. This file asks `msudoku serve`. The static
 * site has web/static/backend.js in its place, which asks a Web Worker.
 */

import { element } from "./dom.js";
import { keep, recall } from "./storage.js";

/** @typedef {{body: Blob, messages: string}} Answer What a command prints, and its messages as a query string. */
/** @typedef {{read: (file: Blob) => Promise<unknown>, onReturn: () => void}} Page */

const HEARTBEAT_MS = 3000;
let onReturn = () => {};

/** @param {string} address @param {RequestInit} [request] */
async function reach(address, request) {
  const banner = element("stopped");
  try {
    const reply = await fetch(address, request);
    if (!banner.hidden) setTimeout(onReturn);
    banner.hidden = true;
    return reply;
  } catch (error) {
    if (error instanceof TypeError) banner.hidden = false;
    throw error;
  }
}

/**
 * Fails with the command's own error, if it fails as a whole.
 * @param {string} command @param {string} query @param {Blob | string} body @param {AbortSignal} [signal]
 * @returns {Promise<Answer>}
 */
export async function send(command, query, body, signal) {
  const reply = await reach(`api/${command}?${query}`, { method: "POST", body, signal });
  if (reply.ok) return { body: await reply.blob(), messages: reply.headers.get("msudoku-messages") ?? "" };
  const refusal = await reply.json().catch(() => ({ error: reply.statusText }));
  throw new Error(refusal.error);
}

/** The file that the server was started with is read once, so that a reload keeps later work. @param {Page} page */
async function openFirstFile(page) {
  const reply = await reach("start");
  const tag = reply.headers.get("etag");
  if (!tag || tag === recall("start")) return;
  keep("start", tag);
  await page.read(await reply.blob());
}

/** Is called once the page shows. @param {Page} page */
export async function attend(page) {
  onReturn = () => {
    page.onReturn();
    // It may have been started with another file. If it has stopped again, the banner says so.
    openFirstFile(page).catch(() => {});
  };
  setInterval(() => document.hidden || reach("icon.svg", { method: "HEAD" }).catch(() => {}), HEARTBEAT_MS);
  await openFirstFile(page);
}
