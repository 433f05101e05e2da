/** The one style sheet of the datasheet and of the comparison page. */
export const STYLE = `
:root { --ink: #1c2330; --soft: #5b6577; --rule: #dde1e8; --accent: #2f66c4; --lit: #ffe2b8; }
* { box-sizing: border-box; }
body { display: flex; flex-direction: column; gap: 16px; max-width: 1440px; margin: 0 auto; padding: 20px;
  font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: #f5f6f8; }
h1 { margin: 0; font-size: 24px; overflow-wrap: anywhere; }
h2 { margin: 0 0 8px; font-size: 15px; overflow-wrap: anywhere; }
header p, .note { margin: 6px 0 0; color: var(--soft); }
.note { font-size: 12.5px; }
.warning { margin: 0; padding: 10px 14px; border-left: 4px solid #d98a00; background: #fff6e5; overflow-wrap: anywhere; }
.card { min-width: 0; padding: 14px 16px; border: 1px solid var(--rule); border-radius: 6px; background: #fff; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)); gap: 16px; }
.scroll { max-height: 420px; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 12px 3px 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: baseline; }
th { position: sticky; top: 0; background: #fff; color: var(--soft); font-size: 12.5px; font-weight: 500; }
.number { text-align: right; }
.bar { display: block; min-width: 80px; }
.bar i { display: block; height: 9px; background: var(--accent); }
.swatch { display: inline-block; width: 12px; height: 12px; margin-right: 6px; vertical-align: -1px; }
.scale { border-bottom: 3px solid var(--ink); background: #fffc; font-size: 12px; text-align: center; white-space: nowrap; }
button { border: 1px solid #b9c0cc; border-radius: 4px; background: #fff; color: inherit; font: inherit; cursor: pointer; }
button:disabled { border-color: var(--rule); cursor: default; }
.lit, button.lit { background: var(--lit); }

.bench { display: grid; grid-template-columns: minmax(0, 1fr) 330px; gap: 16px; height: max(520px, 100vh - 130px); }
.stage { position: relative; min-height: 0; padding: 0; overflow: hidden; }
#layout { position: absolute; width: 100%; height: 100%; cursor: crosshair; touch-action: none; }
.stage .scale { position: absolute; bottom: 12px; left: 12px; pointer-events: none; }
.tools { position: absolute; top: 10px; right: 10px; }
.tools button { min-width: 30px; height: 28px; margin-left: 4px; }
#tip { position: absolute; max-width: 360px; padding: 2px 10px; border-radius: 4px; background: #1c2330ee;
  color: #d5dae3; font-size: 12.5px; overflow-wrap: anywhere; pointer-events: none; }
#tip p { margin: 5px 0; }
#tip b { display: block; color: #fff; }
aside { overflow: auto; }
aside h2:not(:first-child) { margin-top: 14px; }
aside ul { margin: 4px 0 0; padding: 0; list-style: none; }
#inputs, #outputs { display: flex; flex-wrap: wrap; gap: 4px 12px; font: 12.5px monospace; }
.word { display: flex; align-items: baseline; gap: 6px; overflow-wrap: anywhere; }
.word:has(input) { width: 100%; }
.word:has(input) > :first-child { flex: 0 0 auto; min-width: 48px; max-width: 45%; }
.digits { display: flex; flex: 1; flex-wrap: wrap; gap: 2px; }
.digits button { width: 20px; height: 22px; padding: 0; }
.word input { width: 60px; height: 22px; border: 1px solid #b9c0cc; border-radius: 4px; font: inherit; text-align: right; }
.word input:read-only { border-color: transparent; font-weight: bold; }
.word input:invalid { outline: 2px solid #d02020; }
#layers { columns: 2; }
#layers label { display: block; }
#personality { max-height: 80vh; margin: 0; overflow: auto; font-size: 12px; line-height: 1.25; contain: content; }
@media (max-width: 820px) { .bench { grid-template: 70vh auto / minmax(0, 1fr); height: auto; } }

body > header { order: -2; }
.first { order: -1; }
.spec > header h2 { margin: 0; font-size: 18px; }
.spec > header p { color: inherit; }
.spec { display: grid; gap: 10px; margin-top: 12px; }
.spec .scroll { max-height: none; }
.chart { width: 100%; max-width: 860px; font-size: 13px; }
.layouts { --zoom: 1; }
.layouts input { vertical-align: middle; }
.gallery { display: flex; align-items: flex-end; gap: 14px; margin: 10px 0; overflow-x: auto; }
.gallery figure { flex: none; min-width: 110px; margin: 0; }
.gallery figcaption { width: 0; min-width: 100%; height: 5em; font-size: 12px; }
.gallery canvas { display: block; margin: 1px 1px 6px; outline: 1px solid var(--ink);
  background: repeating-linear-gradient(#cfd4dd 0 6px, #e6e9ee 6px 12px); }
`;
