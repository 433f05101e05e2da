import { build, minimize, parseSpec, writeViews } from 'plagen';

const { spec } = await parseSpec('m = a & b | b & c | a & c;', { file: 'majority.eqn' });

const macro = await build(spec, { tech: 'scmos', signal: AbortSignal.timeout(10_000) });
console.log(`${macro.name}: ${macro.report.size.areaUm2} um2`);
writeViews(macro, 'out/majority', ['report', 'gds', 'lef']);

console.log((await minimize(spec, { exact: true })).text);
