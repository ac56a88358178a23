// Building blocks of every page. Text only ever enters the page as text nodes.

/** @typedef {Node | string | null} Child */
/** @typedef {number | null} Figure A number, or null for "does not apply". */

const MAIN = /** @type {HTMLElement} */ (document.querySelector("main"));

/** @returns {any} what the page was made with; each page names its type */
function pageData() {
  return JSON.parse(document.getElementById("data")?.textContent ?? "null");
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  children.forEach((child) => child !== null && element.append(child));
  return element;
}

/**
 * About three digits, and all before the point.
 * @param {Figure | undefined} value
 * @param {string} unit
 */
function figure(value, unit = "") {
  if (value === null || value === undefined || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const decimals = Number.isInteger(value) || size >= 1000 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3;
  return value.toFixed(decimals) + (unit && "\u00a0" + unit);
}

/** @param {Figure[]} values @returns {number} -Infinity if there is none */
function greatest(values) {
  return values.reduce(
    (/** @type {number} */ most, value) => (value !== null && value > most ? value : most),
    -Infinity,
  );
}

/** @param {Figure[]} values @returns {number} Infinity if there is none */
function least(values) {
  return -greatest(times(values, -1));
}

/** @param {Figure[]} values @param {number} factor */
function times(values, factor) {
  return values.map((value) => (value === null ? null : value * factor));
}

/** @param {string} title @param {string} note @param {...Child} children */
function card(title, note, ...children) {
  return el(
    "section",
    { className: "card" },
    el("h2", {}, title),
    note ? el("p", { className: "note" }, note) : null,
    ...children,
  );
}

/**
 * @param {string} verdict pass, fail, invalid, or another word for a neutral banner
 * @param {string} title
 * @param {string[]} causes
 * @param {string} note
 */
function banner(verdict, title, causes, note) {
  const sign = { pass: "✓ ", fail: "✕ ", invalid: "! " }[verdict] ?? "";
  return el(
    "header",
    { className: "card banner " + verdict },
    el("div", { className: "verdict", id: "verdict" }, sign + verdict.toUpperCase()),
    el(
      "div",
      {},
      el("h1", {}, title),
      el("ul", { id: "causes" }, ...causes.map((cause) => el("li", {}, cause))),
      el("p", { className: "note" }, note),
    ),
  );
}

/** @param {[string, string, string?][]} entries a name, a value and a remark each */
function keyFigures(entries) {
  const tiles = entries.map(([name, value, remark]) =>
    el(
      "div",
      { className: "card" },
      el("span", { className: "note" }, name),
      el("b", {}, value),
      el("span", { className: "note" }, remark ?? ""),
    ),
  );
  return el("div", { className: "figures" }, ...tiles);
}

/** @param {string[]} heads @param {Child[][]} rows @param {string} kind */
function table(heads, rows, kind = "") {
  const head = el("thead", {}, el("tr", {}, ...heads.map((text) => el("th", { scope: "col" }, text))));
  const body = el("tbody", {}, ...rows.map((row) => el("tr", {}, ...row.map((cell) => el("td", {}, cell)))));
  return el("div", { className: "scroll" }, el("table", { className: "data " + kind }, head, body));
}

/** @param {string} label @param {string[]} options @param {number} chosen @param {(index: number) => void} onChange */
function choice(label, options, chosen, onChange) {
  const select = el("select", { name: label }, ...options.map((text) => el("option", {}, text)));
  select.selectedIndex = chosen;
  select.onchange = () => onChange(select.selectedIndex);
  return el("label", {}, label + " ", select);
}

/** @param {string} text @param {() => void} onclick */
function button(text, onclick) {
  return el("button", { type: "button", onclick }, text);
}
