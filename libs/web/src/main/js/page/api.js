// The HTTP API, as docs/api.md describes it. Paths are relative, so a proxy may add a prefix.

import { replaceToken, token } from "./token.js";

const POLL_MILLISECONDS = 400;

/**
 * @typedef {{path: string, line: number, message: string}} Fault
 *
 * @typedef {object} Summary
 * @property {string} id
 * @property {string} name
 * @property {"submitted" | "running" | "completed" | "cancelled" | "failed"} state
 * @property {number} points
 * @property {number} done
 * @property {number} failed
 * @property {number} progress
 * @property {number} trajectoryRows
 * @property {number | null} bytes
 * @property {string} submitted
 * @property {string | null} reason
 */

/** A request that failed. The status is 0 if the server did not answer. */
export class RequestError extends Error {
  /**
   * @param {string} message
   * @param {number} status
   * @param {Fault[]} [faults]
   */
  constructor(message, status, faults = []) {
    super(message);
    this.status = status;
    this.faults = faults;
  }

  /** Whether the same request may succeed later. */
  get passing() {
    return [0, 502, 503, 504].includes(this.status);
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<Response>}
 */
export async function request(path, options = {}) {
  const sent = token();
  const headers = sent ? { Authorization: `Bearer ${sent}` } : undefined;
  const response = await fetch(path, { ...options, headers }).catch(() => {
    options.signal?.throwIfAborted();
    throw new RequestError("The server does not answer. Is Strobe still running?", 0);
  });
  if (response.ok) return response;
  if (response.status === 401 && (await replaceToken(sent))) return request(path, options);
  const problem = await response.json().catch(() => ({}));
  const detail = problem.detail ?? `The server answered with status ${response.status}.`;
  throw new RequestError(detail, response.status, problem.faults);
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function json(path, options) {
  return (await request(path, options)).json();
}

/** @param {string} id */
export function pathOf(id) {
  return `scenarios/${encodeURIComponent(id)}`;
}

/**
 * @param {string} scenario
 * @returns {Promise<Summary>}
 */
export function submit(scenario) {
  return json("scenarios", { method: "POST", body: scenario });
}

/** @param {Summary} summary */
export function hasEnded({ state }) {
  return state !== "submitted" && state !== "running";
}

/**
 * Calls back with the run's summary until it has been told of the end, and waits for a server that
 * is away for a while. It polls: a stream for each open tab would use up the browser's connections.
 * @param {string} id
 * @param {AbortSignal} signal
 * @param {(summary: Summary) => Promise<void> | void} onSummary
 * @param {(trouble: RequestError) => void} [waiting]
 * @returns {Promise<Summary>}
 */
export async function follow(id, signal, onSummary, waiting) {
  for (;;) {
    let pause = POLL_MILLISECONDS;
    try {
      const summary = await json(pathOf(id), { signal });
      await onSummary(summary);
      if (hasEnded(summary)) return summary;
    } catch (error) {
      if (!(error instanceof RequestError && error.passing)) throw error;
      waiting?.(error);
      pause *= 5;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/**
 * What to tell the user of an error; nothing if the user has merely moved on.
 * @param {unknown} error
 */
export function explanation(error) {
  if (error instanceof DOMException && error.name === "AbortError") return "";
  if (error instanceof RequestError) {
    return [error.message, ...error.faults.map((fault) => fault.message)].join(" ");
  }
  return `Something went wrong in the page: ${error}`;
}
