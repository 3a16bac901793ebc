// Finds where a scenario's text takes tables. It reads no more YAML than that needs, because the
// text is often unfinished, and everything round a table must stay as it was typed.

const QUOTED = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*(?:''[^'\n]*)*'`;
const KEY = String.raw`(?<=^ *(?:- +)*|[{,]\s*)(?<key>${QUOTED}|[\p{L}_][^\n#{}[\],:]*):(?=[\s"[{]|$)(?: +&\S+)?`;
const TOKEN = String.raw`(?<=^|\s)#.*|${KEY}|(?<=[:,[{-]\s*)(?:${QUOTED})|[[\]{}]`;
/** A value's first line, and the comment after it. */
const HEAD = new RegExp(
  String.raw`[ \t]*(${QUOTED}|(?:[^\s#].*?)??)(?:[ \t]*((?<=\s)#.*))?[ \t]*$`,
  "my",
);
const FLOW_SCALAR = new RegExp(String.raw`[ \t]*(${QUOTED}|(?:[^\s,}#]|[ \t]+(?=[^\s,}#]))*)`, "y");
const FILE_NAME = /^[^\n|>[{*][^\n]*\.\w{2,4}$/;
/** The comment that stands after a table that came from a file. */
const ORIGIN = /^# (.+?\.\w{2,4})(?:, sheet (.+?))?(?: +(#.*))?$/;

/**
 * @typedef {object} Key
 * @property {string} name
 * @property {Key} [parent]
 * @property {object} owner the same for all keys of one map
 * @property {boolean} flow whether it stands between braces
 * @property {number} column
 * @property {number} at the index of its first character
 * @property {number} from the index after its colon
 * @property {number} to the index after its value
 * @property {string} value or the first line of that, without quotation marks
 * @property {string} comment on that line, outside braces
 * @property {boolean} long whether the value has further lines
 *
 * @typedef {object} Place
 * @property {Key} key `table` or `draws`
 * @property {Key} [sheetKey] the `sheet` beside it
 * @property {string} path
 * @property {string} [file] the name, without folders, of the file that it names or that its rows came from
 * @property {string} [sheet]
 * @property {string} comment the user's own
 * @property {boolean} filled whether it holds more than a file's name
 */

/**
 * @param {string} text YAML or JSON
 * @returns {Place[]}
 */
export function placesOf(text) {
  const keys = keysOf(text);
  const tables = keys.filter(({ name }) => name === "table" || name === "draws");
  return tables
    .filter((key) => !tables.some(({ parent }) => parent === key))
    .map((key) => {
      const sheetKey = keys.find(({ name, owner }) => name === "sheet" && owner === key.owner);
      const named = !key.long && FILE_NAME.test(key.value);
      const origin = key.value === "|" ? key.comment.match(ORIGIN) : null;
      return {
        key,
        sheetKey,
        path: pathOf(key),
        file: named ? key.value.replace(/.*[\\/]/, "") : origin?.[1],
        sheet: sheetKey?.value || origin?.[2],
        comment: origin ? (origin[3] ?? "") : key.comment,
        filled: key.long || !(named || key.value === "" || key.value === "|"),
      };
    });
}

/** @type {(key: Key) => string} */
const pathOf = ({ parent, name }) => (parent ? `${pathOf(parent)}.${name}` : name);

/** @param {string} text */
function keysOf(text) {
  /** @type {Key[]} */
  const keys = [];
  /** @type {{key?: Key}[]} the brackets that are open, each with the key whose value it is in */
  const brackets = [];
  /** @type {Key | undefined} the last one outside brackets */
  let outer;
  /** @type {Key | undefined} the last one whose value has not ended */
  let current;
  const tokens = new RegExp(TOKEN, "gmu");
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    const [at, from, bracket] = [token.index, tokens.lastIndex, brackets.at(-1)];
    if (token[0] === "{" || token[0] === "[") brackets.push({ key: current });
    if (token[0] === "}" || token[0] === "]") {
      current = brackets.pop()?.key;
      if (current) current.to = Math.max(current.to, from);
    }
    if (!token.groups?.key) continue;
    const known = { name: unquoted(token.groups.key.trim()), at, from };
    current = bracket
      ? { ...known, ...inBraces(text, from), parent: bracket.key, owner: bracket }
      : { ...known, ...inBlock(text, at, from, outer) };
    keys.push(current);
    if (!bracket) outer = current;
    if (!bracket && /^[|>]/.test(current.value)) tokens.lastIndex = current.to;
  }
  return keys;
}

/**
 * @param {string} text
 * @param {number} from
 */
function inBraces(text, from) {
  const [whole, value] = matchAt(FLOW_SCALAR, text, from);
  const to = from + whole.length;
  return { flow: true, column: 0, to, value: unquoted(value), comment: "", long: false };
}

/**
 * A value outside braces takes in the lines that are indented further than its key.
 * @param {string} text
 * @param {number} at
 * @param {number} from
 * @param {Key | undefined} previous
 */
function inBlock(text, at, from, previous) {
  const lead = text.slice(text.lastIndexOf("\n", at) + 1, at);
  const column = lead.length;
  let [parent, owner] = [previous, {}];
  for (; parent && parent.column >= column; parent = parent.parent) {
    if (parent.column === column && !lead.includes("-")) owner = parent.owner;
  }
  const [head, value, comment = ""] = matchAt(HEAD, text, from);
  const next = new RegExp(`\\n(?! {${column + 1}}|[ \\t]*(?:\\n|$))|$`, "g");
  next.lastIndex = from + head.length;
  const body = text.slice(next.lastIndex, next.exec(text)?.index).trimEnd();
  const to = from + head.length + body.length;
  return {
    parent,
    owner,
    flow: false,
    column,
    to,
    value: unquoted(value),
    comment,
    long: body !== "",
  };
}

/** @type {(sticky: RegExp, text: string, index: number) => string[]} */
function matchAt(sticky, text, index) {
  sticky.lastIndex = index;
  return sticky.exec(text) ?? ["", ""];
}

/** @param {string} scalar */
function unquoted(scalar) {
  if (scalar.startsWith("'")) return scalar.slice(1, -1).replaceAll("''", "'");
  try {
    return scalar.startsWith('"') ? String(JSON.parse(scalar)) : scalar;
  } catch {
    return scalar.slice(1, -1);
  }
}
