// @ts-check
// Sorts and searches the table of students.
const body = /** @type {HTMLTableSectionElement} */ (document.querySelector("tbody"));
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const headings = [...document.querySelectorAll("th")];
const rows = [...body.rows];
const collator = new Intl.Collator(undefined, { numeric: true });

/** @type {(row: HTMLTableRowElement, column: number) => string} */
const text = (row, column) => row.cells[column].textContent ?? "";
/** @type {(words: string) => string} */
const plain = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
/** An answer in review sorts below every score. @type {(cell: string) => number} */
const score = (cell) => (Number.isNaN(parseFloat(cell)) ? -1 : parseFloat(cell));

const keys = rows.map((row) => plain(text(row, 0) + " " + text(row, 1)));
search.addEventListener("input", () => {
  const words = plain(search.value).split(/\s+/);
  rows.forEach((row, index) => (row.hidden = !words.every((word) => keys[index].includes(word))));
});

headings.forEach((heading, column) =>
  heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const cells = rows.map((row) => ({ row, cell: text(row, column) }));
    cells.sort((a, b) => sign * (column < 2 ? collator.compare(a.cell, b.cell) : score(a.cell) - score(b.cell)));
    body.replaceChildren(...cells.map(({ row }) => row));
  }),
);
