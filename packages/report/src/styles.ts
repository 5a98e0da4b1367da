/** The styles of the sections, for any page that shows them. */
export const SECTION_STYLES = `
:root { --ink: #1b262c; --soft: #55636b; --line: #dbe2e6; --wash: #f3f6f7; --brand: #14607a; }
body { margin: 0; color: var(--ink); font: 16px/1.5 system-ui, "Segoe UI", "Noto Sans", sans-serif; }
h1, h2, h3 { line-height: 1.25; overflow-wrap: anywhere; }
h3 { font-size: 1.05rem; margin: 1.6rem 0 0.4rem; }
p { margin: 0.4rem 0; }
a { color: var(--brand); }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-size: 0.92rem; }
th, td { padding: 0.35rem 0.6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--soft); font-weight: 600; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.id { color: var(--soft); font-size: 0.85rem; font-weight: 400; }
.step { color: var(--brand); margin-right: 0.4rem; }
.tag { display: inline-block; padding: 0.05rem 0.6rem; border-radius: 1rem; font-size: 0.82rem; font-weight: 600; white-space: nowrap; }
.good { background: #dcf1e2; color: #14562b; }
.bad { background: #fbe3df; color: #8f2114; }
.plain { background: #e8edef; color: #44525a; }
.facts { display: grid; grid-template-columns: fit-content(35%) 1fr; gap: 0.25rem 1.2rem; margin: 0.8rem 0; }
.facts dt { color: var(--soft); }
.facts dd { margin: 0; overflow-wrap: anywhere; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)); gap: 0.6rem 1.6rem; align-items: start; margin: 0.8rem 0; }
.pair table { font-size: 0.85rem; }
.pair td, .pair th { padding-block: 0.2rem; }
figure { margin: 0; }
figcaption { color: var(--soft); font-size: 0.85rem; font-weight: 600; padding-top: 0.2rem; }
.key { display: flex; flex-wrap: wrap; gap: 0 1rem; color: var(--soft); font-size: 0.82rem; }
.key i { display: inline-block; width: 0.7rem; height: 0.7rem; margin-right: 0.3rem; background: currentColor; print-color-adjust: exact; }
.first { color: var(--brand); }
.second { color: #b8690a; }
.third { color: #6b4f98; }
.kept { color: #a9ccd8; }
.meter, .area { display: block; width: 100%; }
.meter *, .area * { fill: currentColor; }
.meter { height: 0.6rem; }
.area { height: 6.5rem; border-bottom: 1px solid var(--soft); margin: 0.3rem 0; }
.bars > div { display: grid; grid-template-columns: 1fr auto; gap: 0 0.6rem; margin: 0.35rem 0; font-size: 0.9rem; overflow-wrap: anywhere; }
.bars b { font-weight: 600; white-space: nowrap; }
.bars .meter { grid-column: 1 / -1; }
.differs { background: #ffe9b8; color: #5c3a00; }
.standing { padding: 0.6rem 0.9rem; border-radius: 0.5rem; font-weight: 600; margin: 0.7rem 0; }
.note { padding: 0.6rem 0.9rem; margin: 1rem 0; background: #eaf3f6; border-left: 3px solid var(--brand); }
.lead { font-weight: 500; }
.about { margin-top: 0.8rem; }
.about summary { color: var(--brand); font-weight: 600; padding: 0.3rem 0; cursor: pointer; }
p, li, td:not(.number) { overflow-wrap: anywhere; }
.audit p { margin: 0 0 0.2rem; }
.audit { list-style: none; padding: 0; }
.audit li { display: grid; grid-template-columns: 9rem 1fr; align-items: start; justify-items: start; padding: 0.55rem 0; border-bottom: 1px solid var(--line); }
.witness { padding: 0.5rem 0.8rem; background: #fdf5f3; border-left: 3px solid #b8402f; overflow-wrap: anywhere; }
@media screen and (max-width: 40rem) {
  .audit li { grid-template-columns: 1fr; gap: 0.3rem; }
  .facts { display: block; }
  .facts dd { margin-bottom: 0.4rem; }
  th, td { padding-inline: 0.35rem; }
  .wide thead { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  .wide, .wide tbody { display: block; }
  .wide tbody tr { display: flex; flex-wrap: wrap; gap: 0 1rem; padding: 0.4rem 0; border-bottom: 1px solid var(--line); }
  .wide td { border: 0; padding: 0; text-align: left; }
  .wide td:first-child { flex-basis: 100%; font-weight: 500; }
  .wide td.number { white-space: normal; }
  .wide [data-title]::before { content: attr(data-title) ': '; color: var(--soft); }
}
`;
