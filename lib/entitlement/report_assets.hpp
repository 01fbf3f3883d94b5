#pragma once

#include <string_view>

// The style and the script of the HTML report.
namespace yangsmith {

constexpr std::string_view report_style = R"css(
:root { color-scheme: light dark; --page: #fff; --ink: #1c2127; --soft: #59636e; --line: #d8dde3; --well: #f2f4f7;
  --bad: #b42318; --warn: #8f5400; --fine: #2563a8; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #14171b; --ink: #e7eaee; --soft: #a3adb8; --line: #343b44; --well: #20252b;
    --bad: #ff8a80; --warn: #f2b64d; --fine: #7db3f0; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 80rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; print-color-adjust: exact; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2.2rem 0 .6rem; font-size: 1.2rem; break-after: avoid; }
p { margin: .4rem 0; color: var(--soft); }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .75rem; margin-top: 1.2rem; }
.tiles a { padding: .7rem .9rem; border-radius: .5rem; background: var(--well); color: var(--soft);
  text-decoration: none; }
.tiles b { display: block; font-size: 1.7rem; color: var(--tone, var(--ink)); }
.expired, .revoked, .exceeded, .error { --tone: var(--bad); }
.expiring, .near-limit, .warning { --tone: var(--warn); }
.timeline { display: grid; grid-template-columns: auto minmax(5rem, 1fr) auto minmax(0, 1.4fr); gap: .25rem .8rem;
  align-items: center; }
.timeline b { text-align: right; }
.timeline small { overflow: hidden; color: var(--soft); text-overflow: ellipsis; white-space: nowrap; }
.bar { display: flex; min-width: 5rem; height: .7rem; border-radius: .2rem; background: var(--well); overflow: hidden; }
.bar i { background: var(--tone, var(--fine)); }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
th, td { padding: .4rem .55rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
td { color: var(--tone, inherit); overflow-wrap: break-word; }
td.short, time { white-space: nowrap; }
.number { text-align: right; }
tr:has(.superseded) { color: var(--soft); }
#renewals td:first-child, #idle td:first-child { font-weight: 600; }
tr { break-inside: avoid; }
button, input { color: inherit; font: inherit; }
th button { padding: 0; border: 0; background: none; font-weight: 600; white-space: nowrap; cursor: pointer; }
th[aria-sort=ascending] button::after { content: " \25B2"; }
th[aria-sort=descending] button::after { content: " \25BC"; }
input, .more { padding: .35rem .7rem; border: 1px solid var(--line); border-radius: .35rem; background: var(--page); }
input { margin-bottom: .4rem; width: min(20rem, 100%); }
@media screen and (max-width: 48rem) {
  .timeline { grid-template-columns: auto 1fr auto; }
  .timeline small { grid-column: 2 / -1; }
  .timeline small:empty, td:empty { display: none; }
  table, thead, tbody, tbody tr { display: block; }
  thead tr { display: flex; overflow-x: auto; }
  tbody tr { padding: .5rem 0; border-bottom: 1px solid var(--line); }
  td { position: relative; display: block; padding: .05rem 0 .05rem 9rem; border: 0; overflow-wrap: anywhere; }
  td::before { content: attr(data-label); position: absolute; left: 0; color: var(--soft); font-weight: 400; }
  td:first-child { font-weight: 600; }
  .number { text-align: left; }
}
@page { size: landscape; margin: 12mm; }
@media print {
  body { padding: 0; max-width: none; font-size: 9pt; }
  input, .more { display: none; }
  .scroll { overflow: visible; }
  #timeline { break-inside: avoid; }
  th button { display: contents; }
}
)css";

/// Rows beyond the first ones wait as text, one on a line, so that a large fleet is never laid out whole.
constexpr std::string_view report_script = R"js(
const collator = new Intl.Collator(undefined, {numeric: true});
const cellsOf = row => row.split("</td>").map(cell => cell.replace(/<[^>]*>/g, ""));
const escaped = text => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
const compare = (a, b) => isNaN(a.number - b.number) ? collator.compare(a.text, b.text) : a.number - b.number;

for (const section of document.querySelectorAll("section:has(table)")) {
  const [body, filter, more, count] = ["tbody", "input", ".more", ".count"].map(name => section.querySelector(name));
  const headings = [...section.querySelectorAll("th")];
  const waiting = section.querySelector("script").textContent.split("\n").filter(Boolean);
  const step = body.rows.length;
  let rows = [...body.rows].map(row => row.outerHTML).concat(waiting), limit = step;

  const show = () => {
    const word = escaped(filter.value.trim().toLowerCase());
    const fitting = word ? rows.filter(row => cellsOf(row).join(" ").toLowerCase().includes(word)) : rows;
    body.innerHTML = fitting.slice(0, limit).join("");
    for (const row of body.rows) headings.forEach((heading, i) => row.cells[i].dataset.label = heading.textContent);
    more.hidden = fitting.length <= limit;
    count.textContent = body.rows.length < rows.length
      ? `${body.rows.length} of ${fitting.length} rows${word ? " that fit" : ""} are shown.` : "";
  };
  headings.forEach((heading, column) => heading.onclick = () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    headings.forEach(other => other.ariaSort = other !== heading ? null : sign > 0 ? "ascending" : "descending");
    rows = rows.map(row => ({row, text: cellsOf(row)[column]}))
      .map(key => ({...key, number: key.text ? Number(key.text) : NaN}))
      .sort((a, b) => !a.text - !b.text || sign * compare(a, b)).map(key => key.row);
    show();
  });
  filter.oninput = () => { limit = step; show(); };
  more.onclick = () => { limit *= 3; show(); };
  filter.hidden = rows.length < 10;
  // Paper has no button, so it gets all rows, up to what anyone would print.
  let onScreen = limit;
  addEventListener("beforeprint", () => { onScreen = limit; limit = Math.max(limit, 2000); show(); });
  addEventListener("afterprint", () => { limit = onScreen; show(); });
  show();
}
)js";

} // namespace yangsmith
