import type { CcdTech } from '../../tech/tech.js';
import { Deck } from '../checks/deck.js';

/** A KLayout deck with every rule in a CCD tech file. */
export function ccdDeck(tech: CcdTech): string {
  const { rules } = tech;
  const deck = new Deck(tech, new Set(['cut']));
  deck.define('poly', 'poly1 | poly2');
  deck.define('bare', 'channel - poly');
  deck.define('wells', 'channel & poly1');
  deck.define('barriers', '(channel & poly2) - poly1');

  deck.forbid('bare - (nImplant | pImplant)', 'channel with neither a gate nor an implant');
  deck.forbid('nImplant & pImplant', 'overlap of the implants');
  for (const implant of ['nImplant', 'pImplant'])
    deck.enclose(implant, `(bare & ${implant})`, rules.implantPastChannel, `${implant} past channel`);
  deck.enclose(
    'barrier',
    'barriers.overlapping(barrier)',
    rules.implantPastChannel,
    'barrier implant past gate',
  );
  deck.forbid('barrier.not_interacting(barriers)', 'barrier implant under no gate');

  const beyond = (edges: string, length: number, layer: string): string =>
    `(${edges}).extended_out(${deck.um(length)}) - ${layer}`;
  deck.forbid(
    beyond('(channel & poly).edges & channel.edges', rules.gateEndcap, 'poly'),
    'poly past channel',
  );
  deck.forbid(beyond('barriers.edges & poly1.edges', rules.polyOverlap, 'poly2'), 'poly2 over poly1');
  // Poly and channel each merge into a few vast polygons. KLayout's checks between polygons would take
  // quadratic time on them, so these go by edges and by overlaps.
  const gap = deck.um(rules.polyToChannel);
  deck.forbid(`(bare.edges & channel.edges).extended_out(${gap}) & poly`, 'poly to channel');
  const keepCuts = (on: string, from: string, space: number, rule: string): void =>
    deck.forbid(`(cut & ${on}).sized(${deck.um(space)}) & ${from}`, rule);

  deck.enclose('metal', 'cut', rules.cutEnclosure, 'metal past contact');
  deck.forbid('cut - (poly | channel)', 'contact on nothing');
  for (const [under, other] of [
    ['poly1', 'poly2'],
    ['poly2', 'poly1'],
    ['bare', 'poly'],
  ]) {
    const name = under === 'bare' ? 'junction' : under;
    deck.enclose(under, `(cut & ${under})`, rules.cutEnclosure, `${name} past contact`);
    keepCuts(under, other, rules.cutToPoly, `contact to ${other}`);
  }
  keepCuts('poly', 'channel', rules.cutToChannel, 'poly contact to channel');
  return deck.text();
}
