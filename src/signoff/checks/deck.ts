import type { Process } from '../../api/masks.js';
import { contactPads } from '../../tech/pads.js';
import { layerOf, micrometres, squareMicrometres, type CmosTech, type Contact } from '../../tech/tech.js';

/** Writes checks in KLayout's DRC language. A role is a variable that holds its layer. */
export class Deck {
  private readonly lines = ['source($input, $top)', 'report("plagen", $report)', 'threads(1)'];

  /** Starts with what every layer has: the grid, width, space, area and the exact size of cuts. */
  constructor(
    private readonly process: Process,
    cuts: ReadonlySet<string>,
  ) {
    const drawn = new Map<string, string>();
    for (const [role, layer] of Object.entries(process.layers)) {
      if (!layer) continue;
      const twin = drawn.get(layer.gds.join());
      this.define(role, twin ?? `polygons(${layer.gds.join(', ')}).merged`);
      if (twin) continue;
      drawn.set(layer.gds.join(), role);
      const { name, width, space, area } = layer;
      this.forbid(`${role}.ongrid(${this.um(1)})`, `${name} off the grid`);
      if (width) this.forbid(`${role}.width(${this.um(width)})`, `${name} width`);
      if (space) this.forbid(`${role}.space(${this.um(space)})`, `${name} space`);
      if (layer.wideFrom && layer.wideSpace) {
        // A step to spare, so that metal of just that width does not count.
        const half = (micrometres(process, layer.wideFrom) + process.gridNm / 2000) / 2;
        const wide = `${role}.sized(-${half.toFixed(4)}).sized(${half.toFixed(4)})`;
        const run = layer.wideRun
          ? `, projection, projection_limits(${this.um(layer.wideRun + 1)}, nil)`
          : '';
        const near = `(${wide}.edges & ${role}.edges).separation(${role}.edges, ${this.um(layer.wideSpace)}${run})`;
        this.forbid(near, `${name} space beside wide metal`);
      }
      if (area)
        this.forbid(`${role}.with_area(nil, ${squareMicrometres(process, area).toFixed(6)})`, `${name} area`);
      if (width && cuts.has(role))
        this.forbid(`${role}.edges.without_length(${this.um(width)})`, `${name} exact size`);
    }
  }

  /** A length as a float, which KLayout reads as micrometres. */
  um(steps: number): string {
    return micrometres(this.process, steps).toFixed(4);
  }

  add(line: string): void {
    this.lines.push(line);
  }

  define(name: string, expression: string): void {
    this.add(`${name} = ${expression}`);
  }

  forbid(expression: string, rule: string): void {
    this.add(`(${expression}).output("${rule}")`);
  }

  enclose(outer: string, inner: string, margin: number, rule: string): void {
    this.forbid(`${inner}.sized(${this.um(margin)}) - ${outer}`, rule);
  }

  separate(a: string, b: string, space: number, rule: string): void {
    this.forbid(`${a}.separation(${b}, ${this.um(space)})`, rule);
    this.forbid(`${a} & ${b}`, rule);
  }

  text(): string {
    return [...this.lines, 'puts "PLAGEN finished"', ''].join('\n');
  }
}

/** A KLayout deck with every rule in the tech file, among them those that Magic's deck leaves out. */
export function cmosDeck(tech: CmosTech): string {
  const contacts = Object.keys(tech.contacts) as Contact[];
  const deck = new Deck(tech, new Set(contacts.map((contact) => contactPads(tech, contact).cut)));
  frontEnd(deck, tech);
  for (const contact of contacts) enclosures(deck, tech, contact);
  antennas(deck, tech);
  return deck.text();
}

function frontEnd(deck: Deck, { rules, layers }: CmosTech): void {
  deck.define('active', 'diffusion | tap');
  // Where a process draws one implant, the other is whatever that leaves.
  if (!layers.nImplant) deck.define('nImplant', 'extent.sized(1.0) - pImplant');
  if (!layers.pImplant) deck.define('pImplant', 'extent.sized(1.0) - nImplant');
  deck.define('nDiffusion', '(diffusion & nImplant) - nwell');
  deck.define('pDiffusion', 'diffusion & pImplant & nwell');
  deck.define('nTap', 'tap & nImplant & nwell');
  deck.define('pTap', '(tap & pImplant) - nwell');
  deck.define('gate', 'poly & diffusion');
  deck.define('cutsOnPoly', 'polyCut.interacting(poly)');
  deck.define('cutsOnTap', 'diffusionCut.interacting(nTap | pTap)');
  deck.define('cutsOnDiffusion', 'diffusionCut.interacting(nDiffusion | pDiffusion)');

  deck.forbid('active - (nDiffusion | pDiffusion | nTap | pTap)', 'diffusion without the right implant');
  deck.forbid('nImplant & pImplant', 'overlap of the implants');
  deck.forbid('(polyCut | diffusionCut) - (cutsOnPoly | cutsOnTap | cutsOnDiffusion)', 'cut on nothing');
  for (const type of ['n', 'p']) {
    const { implantPastDiffusion, implantPastGate, implantPastTap = implantPastDiffusion } = rules;
    const past = (inner: string, margin: number, what: string): void =>
      deck.enclose(`${type}Implant`, inner, margin, `${type} implant past ${what}`);
    past(`${type}Diffusion`, implantPastDiffusion, 'diffusion');
    past(`${type}Tap`, implantPastTap, 'tap');
    if (implantPastGate) past(`(gate & ${type}Diffusion)`, implantPastGate, 'gate');
  }
  deck.enclose('nwell', 'pDiffusion', rules.wellPastDiffusion, 'n-well past diffusion');
  deck.enclose('nwell', 'nTap', rules.wellPastTap, 'n-well past tap');
  if (layers.pwell) {
    deck.enclose('pwell', 'nDiffusion', rules.wellPastDiffusion, 'p-well past diffusion');
    deck.enclose('pwell', 'pTap', rules.wellPastTap, 'p-well past tap');
    deck.forbid('nwell & pwell', 'overlap of the wells');
  }
  deck.separate('nwell', 'nDiffusion', rules.wellToDiffusion, 'n-well to n diffusion');
  deck.separate('nwell', 'pTap', rules.wellToTap, 'n-well to p tap');
  deck.separate('(nDiffusion | pDiffusion)', '(nTap | pTap)', rules.diffusionToTap, 'diffusion to tap');
  deck.forbid('nwell.not_interacting(cutsOnTap)', 'n-well without a tap');
  if (rules.tapReach) {
    for (const [diffusion, tap] of [
      ['nDiffusion', 'pTap'],
      ['pDiffusion', 'nTap'],
    ]) {
      deck.forbid(`${diffusion} - ${tap}.sized(${deck.um(rules.tapReach)})`, 'diffusion too far from a tap');
    }
  }

  const beyond = (edges: string, length: number, layer: string): string =>
    `(gate.edges & ${edges}.edges).extended_out(${deck.um(length)}) - ${layer}`;
  deck.forbid(beyond('diffusion', rules.gateEndcap, 'poly'), 'poly past gate');
  deck.forbid(beyond('poly', rules.diffusionPastGate, 'diffusion'), 'diffusion past gate');
  deck.forbid('gate.non_rectangles', 'bent gate');
  deck.forbid(
    `poly.separation(diffusion, ${deck.um(rules.polyToDiffusion)}, projection)`,
    'poly to diffusion',
  );
  deck.separate('cutsOnDiffusion', 'gate', rules.cutToGate, 'cut to gate');
  deck.separate('cutsOnPoly', 'nDiffusion', rules.polyCutToNDiffusion, 'poly cut to n diffusion');
  deck.separate('cutsOnPoly', 'pDiffusion', rules.polyCutToPDiffusion, 'poly cut to p diffusion');
}

function enclosures(deck: Deck, tech: CmosTech, contact: Contact): void {
  const special: Partial<Record<Contact, string>> = {
    diffusion: 'cutsOnDiffusion',
    tap: 'cutsOnTap',
    poly: 'cutsOnPoly',
  };
  const cuts = special[contact] ?? contact;
  for (const [layer, [all, ends]] of Object.entries(tech.contacts[contact] ?? {})) {
    const rule = `${layerOf(tech, layer).name} past ${layerOf(tech, contactPads(tech, contact).cut).name}`;
    deck.enclose(layer, cuts, all, rule);
    if (ends <= all) continue;
    // Short of the larger margin along both axes, a cut has no two opposite sides with it.
    const short = (x: number, y: number): string =>
      `(${cuts}.sized(${deck.um(x)}, ${deck.um(y)}) - ${layer})`;
    deck.forbid(
      `${cuts}.interacting(${short(ends, 0)}.sized(${deck.um(ends)}, 0.0)).interacting(${short(0, ends)}.sized(0.0, ${deck.um(ends)}))`,
      `${rule}, on two opposite sides`,
    );
  }
}

/** Each layer is checked with only those below it connected, as they are while it is etched. */
function antennas(deck: Deck, tech: CmosTech): void {
  const stack = ['poly', 'polyCut', 'metal0', 'via0', 'metal1', 'via1', 'metal2', 'via2', 'metal3'].filter(
    (role) => tech.layers[role],
  );
  if (stack.every((role) => layerOf(tech, role).antenna === undefined)) return;
  deck.define('junction', '(diffusion - poly) | tap');
  stack.forEach((role, level) => {
    deck.add(`connect(${level === 0 ? 'gate' : stack[level - 1]}, ${role})`);
    if (role === 'metal0') deck.add('connect(junction, diffusionCut); connect(diffusionCut, metal0)');
    const { name, antenna, antennaWithDiffusion, thickness } = layerOf(tech, role);
    if (antenna === undefined) return;
    const metal = thickness
      ? `perimeter_only(${role}, ${((thickness * tech.unitNm) / 1000).toFixed(4)})`
      : role;
    const check = (ratio: number, diodes: string): void =>
      deck.forbid(`antenna_check(gate, ${metal}, ${ratio.toFixed(1)}${diodes})`, `${name} antenna ratio`);
    check(antenna, level < 2 ? '' : ', junction');
    if (antennaWithDiffusion)
      check(antennaWithDiffusion[0], `, [junction, ${antennaWithDiffusion[1].toFixed(1)}]`);
  });
}
