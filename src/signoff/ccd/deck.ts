import type { CcdTech } from '../../tech/tech.js';
import { Deck } from '../deck.js';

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
  deck.forbid(`poly.separation(channel, ${deck.um(rules.polyToChannel)}, projection)`, 'poly to channel');

  deck.enclose('metal', 'cut', rules.cutEnclosure, 'metal past contact');
  deck.forbid('cut - (poly | bare)', 'contact on nothing');
  for (const [under, other] of [
    ['poly1', 'poly2'],
    ['poly2', 'poly1'],
    ['bare', 'poly'],
  ]) {
    const cuts = `cut.overlapping(${under})`;
    deck.enclose(under, cuts, rules.cutEnclosure, `${under === 'bare' ? 'junction' : under} past contact`);
    deck.separate(cuts, other, rules.cutToPoly, `contact to ${other}`);
  }
  deck.separate('cut.overlapping(poly)', 'channel', rules.cutToChannel, 'poly contact to channel');
  return deck.text();
}
