import { expect, it } from 'vitest';
import { couplingOnly } from '../../src/signoff/magic.js';

const RECORD = `scale 1000 1 500000
node "a" 80 200 0 0 m2
node "y" 60 300 90 0 m2
substrate "VGND" 0 0 0 400 m4
cap "y" "a" 50
`;
const COUPLED = `.subckt inv_flat a y VPWR VGND
X0 y a VGND VGND sky130_fd_pr__nfet_01v8 w=0.42 l=0.15
C0 a y 0.05f
`;

it("an old Magic's netlist stays as it is", () => {
  expect(couplingOnly(`${COUPLED}.ends\n`, RECORD)).toBe(`${COUPLED}.ends\n`);
});

it("a current Magic's capacitors to the substrate are left to the record", () => {
  const own = 'C1 y VGND 0.5f\nC2 a_10_20# VGND 0.1f ; **FLOATING\n';
  expect(couplingOnly(`${COUPLED}${own}.ends\n`, RECORD)).toBe(`${COUPLED}.ends\n`);
});

it('coupling to a ground wire stays', () => {
  const spice = `${COUPLED}C1 a VGND 0.02f\n.ends\n`;
  expect(couplingOnly(spice, `${RECORD}cap "VGND" "a" 20\n`)).toBe(spice);
});
