/** The language is chosen with radio buttons and CSS, so that the page needs no script. */
export const PAGE_STYLES = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; --line: #8884; }
body { max-width: 56rem; margin: 0 auto; padding: 1rem 1rem 4rem; }
body > label { margin-right: 1rem; cursor: pointer; }
main { display: none; }
#en:checked ~ main[lang='en'], #pt:checked ~ main[lang='pt'], #es:checked ~ main[lang='es'] { display: block; }
h2 { margin-top: 2.5rem; border-bottom: 2px solid var(--line); }
h3 { margin: 1.5rem 0 0.25rem; }
p { margin: 0.4rem 0; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid var(--line); text-align: left; overflow-wrap: break-word; max-width: 28rem; }
.number { text-align: right; white-space: nowrap; }
.warning { margin: 1rem 0; padding: 0.5rem 1rem; border-left: 4px solid #d55e00; background: #d55e001a; overflow-wrap: anywhere; }
.warning ul { margin: 0.25rem 0; }
figure { margin: 0.5rem 0; }
svg text { fill: currentColor; font-size: 11px; }
svg line { stroke: var(--line); }
rect { fill: var(--series); }
figcaption span { margin-right: 1rem; white-space: nowrap; }
figcaption span::before { content: '■ '; color: var(--series); }
.series-0 { --series: #0072b2; }
.series-1 { --series: #e69f00; }
.series-2 { --series: #009e73; }
.series-3 { --series: #cc79a7; }
@media print { body > input, body > label { display: none; } }
`;
