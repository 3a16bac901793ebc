/** @import { Result } from "../figures/types.js" */
import { json, pathOf } from "./api.js";

const PAGES = 64;
const SMALLEST_PAGE = 128;
/** Results arrive roughly in order, so after this many empty pages the rest will be empty too. */
const EMPTY_PAGES = 2;

/** The results that a sweep is drawn from, fetched in pages. A full page is never fetched again. */
export class Overview {
  /** @type {Result[][]} */
  #pages = [];
  #size = -1;
  #path;
  #signal;

  /**
   * @param {string} id
   * @param {AbortSignal} signal
   */
  constructor(id, signal) {
    this.#path = `${pathOf(id)}/overview`;
    this.#signal = signal;
  }

  get results() {
    return this.#pages.flat();
  }

  /**
   * @param {boolean} thorough whether to look at every page
   * @param {() => void} grown called whenever there are more results
   */
  async fetch(thorough, grown) {
    const options = { signal: this.#signal };
    if (this.#size < 0) this.#size = (await json(`${this.#path}?limit=0`, options)).size;
    const limit = Math.max(SMALLEST_PAGE, Math.ceil(this.#size / PAGES));
    let empty = 0;
    for (let page = 0; page * limit < this.#size && (thorough || empty < EMPTY_PAGES); page++) {
      const known = this.#pages[page]?.length ?? 0;
      if (known === Math.min(limit, this.#size - page * limit)) continue;
      const { results } = await json(`${this.#path}?skip=${page * limit}&limit=${limit}`, options);
      this.#pages[page] = results;
      empty = results.length === 0 ? empty + 1 : 0;
      if (results.length > known) grown();
    }
  }
}
