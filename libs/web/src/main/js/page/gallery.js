import { byId, html } from "../draw/dom.js";
import { json } from "./api.js";

/** @typedef {{file: string, text: string, name: string, about: string}} Example */

/** The example that the editor opens with, and that leads the gallery. */
export const FIRST_EXAMPLE = "kim-baek-figure-6";
const GENERAL = "Questions to ask of any model";

/** @type {Example[] | undefined} */
let loaded;

export async function examples() {
  loaded ??= Object.entries(await json("gallery.json")).map(([file, text]) => ({
    file,
    text,
    name: (text.match(/^name: *(.*)/m)?.[1] ?? file).replace(/^(["'])(.*)\1$/, "$2"),
    about: (text.match(/^(#.*\n)+/)?.[0] ?? "").replace(/^# ?/gm, "").replaceAll("\n", " "),
  }));
  return loaded;
}

/**
 * The paper that an example's name opens with, as in "Kim and Baek (2010), Figure 6".
 * @param {Example} example
 */
function paperOf({ name }) {
  return name.match(/^.*?\(\d{4}\)/)?.[0];
}

export async function showGallery() {
  const order = new Intl.Collator("en", { numeric: true });
  const all = (await examples()).toSorted((a, b) => order.compare(a.name, b.name));
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const list = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = all.filter(({ text }) =>
      words.every((word) => text.toLowerCase().includes(word)),
    );
    const first = found.filter(({ file }) => file === FIRST_EXAMPLE);
    const rest = found.filter((example) => !first.includes(example));
    const general = [...first, ...rest.filter((example) => !paperOf(example))];
    const papers = d3.groups(rest.filter(paperOf), (example) => paperOf(example) ?? "");
    byId("examples").replaceChildren(
      ...(general.length > 0 ? group(GENERAL, general) : []),
      ...papers.flatMap(([paper, members]) => group(paper, members)),
      found.length > 0 ? "" : html("p", {}, "No example has all of these words."),
    );
  };
  search.oninput = list;
  list();
}

/**
 * @param {string} heading
 * @param {Example[]} members
 */
function group(heading, members) {
  const cards = members.map(({ file, name, about }) => {
    const title = html("strong", {}, name.replace(`${heading}, `, ""));
    return html(
      "li",
      {},
      html("a", { href: `#/examples/${encodeURIComponent(file)}` }, title, about),
    );
  });
  return [html("h2", {}, heading), html("ul", { class: "cards" }, ...cards)];
}
