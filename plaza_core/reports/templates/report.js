"use strict";
const PAGE = 200;
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const folded = (text) => text.toLowerCase().replaceAll("ё", "е").replace(/\s+/g, " ");

function compareCells(a, b) {
  if (a.dataset.value && b.dataset.value) return a.dataset.value - b.dataset.value;
  return collator.compare(a.textContent, b.textContent);
}

function setUp(listing) {
  const body = listing.querySelector("tbody");
  const rows = [...body.rows];
  const [search, select, counter, more] = ["input", "select", "output", ".more"].map((s) => listing.querySelector(s));
  const bars = select ? [...document.querySelectorAll(".chart button")] : [];
  const headers = [...listing.querySelectorAll("th")];
  const words = new Map(rows.map((row) => [row, folded([...row.cells].map((cell) => cell.textContent).join(" "))]));

  function show(most = PAGE) {
    const wanted = folded(search.value).trim();
    const group = select ? select.value : "";
    let found = 0;
    for (const row of rows) {
      const fits = words.get(row).includes(wanted) && (!group || row.dataset.groups.split(" ").includes(group));
      found += fits;
      row.hidden = !fits || found > most;
    }
    counter.value = counter.dataset.template.replace("%1", Math.min(found, most)).replace("%2", found);
    more.hidden = found <= most;
    more.onclick = () => show(most + 5 * PAGE);
    for (const bar of bars) bar.setAttribute("aria-pressed", bar.dataset.group === group);
  }

  function sortBy(header, column) {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const blank = (row) => !row.cells[column].textContent;
    for (const other of headers) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    rows.sort((a, b) => blank(a) - blank(b) || sign * compareCells(a.cells[column], b.cells[column]));
    body.replaceChildren();
    body.append(...rows);
    show();
  }

  search.oninput = () => show();
  if (select) select.onchange = () => show();
  headers.forEach((header, column) => (header.onclick = () => sortBy(header, column)));
  for (const bar of bars) {
    bar.onclick = () => {
      select.value = select.value === bar.dataset.group ? "" : bar.dataset.group;
      show();
    };
  }
  show();
}

document.querySelectorAll(".listing").forEach(setUp);
