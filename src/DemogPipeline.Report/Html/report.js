"use strict";
// The page reads in full without this script, which only adds the controls. It holds no data and writes no markup.

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function saveChart(figure) {
  const svg = figure.querySelector("svg").cloneNode(true);
  svg.setAttribute("viewBox", svg.dataset.whole);
  svg.setAttribute("height", svg.viewBox.baseVal.height);
  save(figure.dataset.name + ".svg", "image/svg+xml", new XMLSerializer().serializeToString(svg));
}

function save(name, type, text) {
  const link = element("a", { href: URL.createObjectURL(new Blob([text], { type })), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// An apostrophe stops a spreadsheet from running text as a formula, or reading 5-9 as a date.
function csvText(text) {
  const safe = /^['\s]*[=+\-@]|^\d+[-–]\d+$/.test(text) ? "'" + text : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvCell(cell) {
  const [main, note] = [cell.firstChild?.textContent.trim() ?? "", cell.querySelector("small")?.textContent];
  const number = main.replaceAll(",", "").replace("−", "-").replace(/[†%]$/, "");
  if (cell.matches("td.n") && /^[-+]?[\d.]+$/.test(number)) return number;
  return main === "–" ? "" : csvText(note && note !== main && !cell.matches("td.n") ? `${main} (${note})` : main);
}

// The rows are those shown, in their order. A heading gets that of its group before it.
function saveTable(table) {
  const groups = [...table.querySelectorAll(".groups > *")].flatMap(cell => Array(cell.colSpan).fill(cell.textContent));
  const headings = [...table.querySelectorAll("th[scope=col]")].map((cell, i) => csvText([groups[i], cell.firstChild?.textContent].filter(Boolean).join(": ")));
  const rows = [...table.tBodies[0].rows].filter(row => !row.hidden).map(row => [...row.cells].map(csvCell));
  const name = withoutAccents(table.ariaLabel).replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "").slice(0, 60);
  save(`table-${name}.csv`, "text/csv", "\ufeff" + [headings, ...rows].map(cells => cells.join(",") + "\n").join(""));
}

// Rows with no figure come last in either direction.
function compareRows(column, isNumber, direction) {
  const collator = new Intl.Collator("en", { numeric: true });
  return (first, second) => {
    const [a, b] = [first.cells[column], second.cells[column]];
    if (!isNumber) return direction * collator.compare(a.textContent, b.textContent);
    const [x, y] = [a.dataset.value, b.dataset.value];
    if (x === undefined || y === undefined) return (x === undefined) - (y === undefined);
    return direction * (x - y);
  };
}

function addSorting(table) {
  const headings = [...table.querySelectorAll("thead th[scope=col]")];
  headings.forEach((heading, column) => {
    // Chromium leaves buttons out of the headings that it repeats on each printed page.
    const textContent = heading.firstChild.textContent;
    const button = element("button", { type: "button", textContent });
    heading.firstChild.replaceWith(button, element("span", { className: "printed", textContent }));
    button.addEventListener("click", () => {
      const ascending = heading.getAttribute("aria-sort") !== "ascending";
      headings.forEach(other => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      const body = table.tBodies[0];
      body.append(...[...body.rows].sort(compareRows(column, heading.classList.contains("n"), ascending ? 1 : -1)));
    });
  });
}

function withoutAccents(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function addFilter(table) {
  const rows = [...table.tBodies[0].rows];
  const texts = rows.map(row => withoutAccents([...row.cells].map(cell => cell.textContent).join(" ")));
  const input = element("input", { type: "search", placeholder: "Filter by name or rating", ariaLabel: "Filter the rows" });
  const status = element("output");
  const bar = element("p", { className: "filter" });
  bar.append(input, status);
  table.parentElement.before(bar);
  input.addEventListener("input", () => {
    const words = withoutAccents(input.value).split(/\s+/).filter(Boolean);
    rows.forEach((row, i) => { row.hidden = !words.every(word => texts[i].includes(word)); });
    status.textContent = words.length ? `${rows.filter(row => !row.hidden).length} of ${rows.length} rows match “${input.value}”` : "";
  });
}

for (const figure of document.querySelectorAll("figure")) {
  figure.append(element("button", { type: "button", className: "save", textContent: "Save SVG", onclick: () => saveChart(figure) }));
}
for (const block of document.querySelectorAll(".table")) {
  const onclick = () => saveTable(block.querySelector("table"));
  block.querySelector(".caption").append(element("button", { type: "button", className: "save", textContent: "Save CSV", onclick }));
}
for (const table of document.querySelectorAll(".interactive table")) {
  addSorting(table);
  addFilter(table);
}
