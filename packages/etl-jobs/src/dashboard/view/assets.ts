export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --text: #1b2230; --quiet: #5b6577; --line: #dde1e8; --accent: #2456d6;
  --succeeded: #187a48; --failed: #c62f3b; --cancelled: #6b7385; --running: #2456d6; --queued: #96600a;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #10141b; --card: #191f2a; --text: #e4e8f0; --quiet: #9aa5b8; --line: #2d3646; --accent: #86a8ff;
    --succeeded: #4cc38a; --failed: #ff7d86; --cancelled: #9aa5b8; --running: #86a8ff; --queued: #e5b455;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
a { color: var(--accent); text-underline-offset: 0.2em; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.skip { position: absolute; top: -4rem; padding: 0.5rem; background: var(--card); }
.skip:focus { top: 0; }
header { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: center; background: var(--card);
  padding: 0 max(1.25rem, 50% - 34.75rem); border-bottom: 1px solid var(--line); }
nav { display: flex; flex-wrap: wrap; gap: 0 1.25rem; }
nav a { padding: 0.85rem 0; color: var(--quiet); text-decoration: none; border-bottom: 2px solid transparent; }
nav a:hover, nav a[aria-current='page'] { color: var(--text); border-color: var(--accent); }
main { max-width: 72rem; margin: auto; padding: 1.5rem 1.25rem 3rem; display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr); }
h1 { margin: 0; font-size: 1.5rem; overflow-wrap: anywhere; }
h2 { margin: 0 0 0.75rem; font-size: 1rem; }
p { margin: 0.5rem 0 0; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 1rem 1.25rem; min-width: 0; }
.columns { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); }
.tiles { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); }
.tiles a { color: inherit; text-decoration: none; }
.tiles b { display: block; font-size: 1.75rem; }
.row { display: flex; flex-wrap: wrap; gap: 0.75rem; align-items: end; }
.narrow { display: grid; gap: 1rem; max-width: 36rem; justify-items: start; }
.narrow label, .narrow input, .narrow textarea { width: 100%; }
.quiet, th, dt, small { color: var(--quiet); }
.problem, .error { color: var(--failed); overflow-wrap: anywhere; }
.warn { color: var(--queued); }
.succeeded { --status: var(--succeeded); } .failed { --status: var(--failed); } .cancelled, .off { --status: var(--cancelled); }
.running, .on { --status: var(--running); } .queued, .mark { --status: var(--queued); }
.badge { color: var(--status); background: color-mix(in srgb, var(--status) 11%, transparent);
  padding: 0.1rem 0.6rem; border-radius: 1rem; font-size: 0.85rem; font-weight: 600; white-space: nowrap; }
.scroll { overflow-x: auto; }
details { border-top: 1px solid var(--line); padding: 0.5rem 0; }
summary { cursor: pointer; overflow-wrap: anywhere; }
.values td, .values th { max-width: 22rem; }
.values td { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.uri { overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { font-size: 0.85rem; font-weight: 500; text-align: left; white-space: nowrap; }
th, td { padding: 0.45rem 1rem 0.45rem 0; vertical-align: baseline; }
td { border-top: 1px solid var(--line); }
.number { text-align: right; white-space: nowrap; }
time { white-space: nowrap; }
code, pre { font: 0.85rem/1.6 ui-monospace, monospace; overflow-wrap: anywhere; }
pre { margin: 0; white-space: pre-wrap; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.35rem 1.5rem; margin: 0 0 1rem; }
dd { margin: 0; overflow-wrap: anywhere; }
label { display: grid; gap: 0.2rem; }
input, select, textarea, button { font: inherit; color: inherit; background: var(--card);
  border: 1px solid var(--quiet); border-radius: 6px; padding: 0.35rem 0.75rem; }
button { cursor: pointer; }
button.primary { background: var(--accent); border-color: var(--accent); color: var(--card); font-weight: 600; }
svg { display: block; width: 100%; }
svg text { fill: var(--quiet); font-size: 12px; }
svg line, svg path { stroke: var(--line); fill: none; }
svg .bar { fill: var(--status); }
.graph { max-width: 34rem; margin: auto; }
.graph rect { fill: var(--page); stroke: var(--line); }
.graph .end rect { stroke: var(--accent); }
.graph .broken rect { stroke: var(--failed); stroke-width: 2; }
.graph .label { fill: var(--text); font-size: 13px; font-weight: 600; }
.graph .lost { fill: var(--failed); }
.graph path { stroke: var(--quiet); }
`;

/** Replaces each live part that has changed, and gives the focus back to where it was in it. */
export const SCRIPT = `
const focusable = (part) => [...part.querySelectorAll('a, button')];
for (let isLive = true; isLive; ) {
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const response = document.hidden ? undefined : await fetch(location.href).catch(() => undefined);
  if (!response?.ok) continue;
  const fresh = new DOMParser().parseFromString(await response.text().catch(() => ''), 'text/html');
  if (!fresh.querySelector('main')) continue;
  isLive = fresh.querySelector('script') !== null;
  for (const part of document.querySelectorAll('[data-live]')) {
    const next = fresh.getElementById(part.id);
    if (!next || next.innerHTML === part.innerHTML) continue;
    const focus = focusable(part).indexOf(document.activeElement);
    part.replaceChildren(...next.childNodes);
    focusable(part)[focus]?.focus({ preventScroll: true });
  }
}
`;
