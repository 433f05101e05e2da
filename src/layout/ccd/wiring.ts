import { centred, widened, type Span } from '../geometry/geometry.js';
import type { Electrode } from './floor-plan.js';
import { Canvas, type CcdTiles } from './tiles.js';

export type Axis = 'x' | 'y';

/** A canvas that also draws the wires and lines of a CCD macro. */
export class Wiring extends Canvas {
  private readonly halfWire: number;

  constructor(readonly tiles: CcdTiles) {
    super();
    this.halfWire = tiles.dimension('halfWire');
  }

  /** A straight wire between two points, with square ends. */
  wire(layer: 'metal' | 'poly1' | 'channel', x: Span, y: Span): void {
    this.rect(layer, widened(x, this.halfWire), widened(y, this.halfWire));
  }

  contact(x: number, y: number): void {
    this.place(this.tiles.get('contact'), x, y);
  }

  /** Horizontal metal from a contact on a vertical line. */
  branch(fromX: number, toX: number, y: number): void {
    this.contact(fromX, y);
    this.wire('metal', [fromX, toX], [y, y]);
  }

  /** A channel's full width about its centre line. */
  channelSpan(centre: number): Span {
    return centred(centre, 2 * this.tiles.dimension('halfChannel'));
  }

  /** The poly, or for a junction the implant, of an electrode that many channels share. */
  band(electrode: Electrode, along: Axis, extent: Span): void {
    const { rules } = this.tiles.tech;
    const { layer, margin } = (
      {
        well: { layer: 'poly1', margin: 0 },
        barrier: { layer: 'poly2', margin: rules.polyOverlap },
        junction: { layer: 'nImplant', margin: rules.implantPastChannel },
      } as const
    )[electrode.kind];
    const across = widened([electrode.low, electrode.high], margin);
    const length = widened(extent, this.halfWire + (layer === 'nImplant' ? margin : 0));
    if (along === 'x') this.rect(layer, length, across);
    else this.rect(layer, across, length);
  }

  /** A band that is one conductor from end to end. Junctions are joined by a strip of diffusion. */
  line(electrode: Electrode, along: Axis, extent: Span): void {
    this.band(electrode, along, extent);
    if (electrode.kind !== 'junction') return;
    const middle: Span = [electrode.centre, electrode.centre];
    if (along === 'x') this.wire('channel', extent, middle);
    else this.wire('channel', middle, extent);
  }
}
