/** @import { StatedPanel } from "../draw/types.js" */
/** @import { Point, Run, Start, Trajectory } from "../figures/types.js" */
import { follow, json, pathOf, request, submit } from "./api.js";

/** Fetches all that is known of single points of a run, each part once, into `run.points`. */
export class Points {
  /** @type {Map<string, Promise<unknown>>} */
  #fetched = new Map();
  #path;
  #run;
  #signal;

  /**
   * @param {string} id
   * @param {Run} run
   * @param {AbortSignal} signal
   */
  constructor(id, run, signal) {
    this.#path = pathOf(id);
    this.#run = run;
    this.#signal = signal;
  }

  /**
   * The point's scenario by itself.
   * @param {number} number
   * @returns {Promise<Record<string, object>>}
   */
  scenario(number) {
    return this.#get(`points/${number}/scenario`);
  }

  /**
   * The point with its result, its stored trajectory and its start.
   * @param {number} number
   * @param {number} [until] the time that its start must reach
   */
  async open(number, until = 0) {
    const [result, trajectory, start] = await Promise.all([
      this.#get(`points/${number}`),
      this.#get(`overview/trajectory?point=${number}`),
      this.#once(`start ${number} ${until}`, async () =>
        preview("start", await this.scenario(number), this.#signal, until),
      ),
    ]);
    /** @type {Point} */
    const point = this.#run.points.get(number) ?? {
      scenario: this.#run.scenario,
      result,
      trajectory,
    };
    this.#run.points.set(number, point);
    /** @param {Start | undefined} each */
    const reach = (each) => each?.rows.at(-1)?.t ?? -1;
    if (until > 0 ? reach(point.start) < reach(start) : !point.start) point.start = start;
    return point;
  }

  /**
   * Adds the trajectory of a point whose sweep kept none.
   * @param {Point} point
   * @param {AbortSignal} signal
   */
  async complete(point, signal) {
    if (lacksTrajectory(point)) {
      point.trajectory = await simulate(await this.scenario(point.result.point), signal);
    }
  }

  /** @param {StatedPanel[]} panels */
  async load(panels) {
    for (const { draw, points, x, time, after } of panels) {
      for (const number of points ?? (this.#run.scenario.points === 1 ? [0] : [])) {
        const point = await this.open(number, draw === "series" ? Math.max(0, x?.to ?? 0) : 0);
        if (draw === "long-run" || time === "long-run" || after)
          await this.complete(point, this.#signal);
      }
    }
  }

  /** @param {string} part */
  #get(part) {
    return this.#once(part, () => json(`${this.#path}/${part}`, { signal: this.#signal }));
  }

  /**
   * @template T
   * @param {string} key
   * @param {() => Promise<T>} fetch tried again next time, if it fails
   */
  #once(key, fetch) {
    const pending = this.#fetched.get(key) ?? fetch();
    this.#fetched.set(key, pending);
    pending.catch(() => this.#fetched.delete(key));
    return /** @type {Promise<T>} */ (pending);
  }
}

/** @param {Point} point */
export function lacksTrajectory({ scenario, trajectory }) {
  return Boolean(scenario.run) && scenario.points > 1 && !trajectory?.rows;
}

/**
 * @param {"start" | "verdict"} part
 * @param {object} scenario of one point
 * @param {AbortSignal} signal
 */
export function preview(part, scenario, signal, until = 0) {
  const query = until > 0 ? `?until=${encodeURIComponent(until)}` : "";
  return json(`previews/${part}${query}`, {
    method: "POST",
    body: JSON.stringify(part === "start" ? withoutRisk(scenario) : scenario),
    signal,
  });
}

/**
 * The point's own run needs none of the many runs of `risk`, nor their long table of draws.
 * @param {{analyses?: {risk?: object}}} scenario
 */
function withoutRisk(scenario) {
  const { analyses } = scenario;
  return analyses?.risk ? { ...scenario, analyses: { ...analyses, risk: undefined } } : scenario;
}

/**
 * A point gives the same bits when it is run alone. That run is removed afterwards, so it does not
 * crowd the list of past runs.
 * @param {object} scenario
 * @param {AbortSignal} signal
 * @returns {Promise<Trajectory>}
 */
async function simulate(scenario, signal) {
  const { id } = await submit(JSON.stringify(withoutRisk(scenario)));
  const remove = () => request(pathOf(id), { method: "DELETE", keepalive: true }).catch(() => {});
  addEventListener("pagehide", remove);
  try {
    await follow(id, signal, () => {});
    return await json(`${pathOf(id)}/overview/trajectory?point=0`, { signal });
  } finally {
    removeEventListener("pagehide", remove);
    await remove();
  }
}
