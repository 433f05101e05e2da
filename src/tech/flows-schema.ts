/** What the place-and-route flows of a process do by default. These lengths are in micrometres, as the flows have them. */
import { z } from 'zod';

const micrometres = z.number().positive();
const pair = z.tuple([micrometres, micrometres]);
const name = z.string().regex(/^[A-Za-z]\w*$/, 'use letters, digits and underscores');

export const flowsSchema = z.strictObject({
  /** From a macro to the cell rows, and to the power grid's own shapes. */
  rowHalo: micrometres,
  gridHalo: micrometres,
  /** The level straps that cross upright supply pins. A cut between the two takes `cutPitch` of a pin's width, less `cutSlack` in all. */
  straps: z.strictObject({
    layer: name,
    width: micrometres,
    space: micrometres,
    cutPitch: micrometres,
    cutSlack: z.number().nonnegative(),
    cutMilliamps: z.number().positive(),
  }),
  librelane: z.strictObject({ location: pair }).optional(),
  orfs: z
    .strictObject({
      grid: name,
      /** Power, then ground. */
      nets: z.tuple([name, name]),
      /** Of the first ground strap from the core's edge. Power lies half a pitch on. */
      offset: micrometres,
      pitch: micrometres,
      placeHalo: pair,
      /** Whether the platform's own script joins its grid to macros with our supplies' names. */
      knowsMacros: z.boolean().default(true),
      /** The variable that takes a macro's Liberty file at a corner, whose name stands for the %. */
      cornerLibraries: z
        .string()
        .regex(/^\w*%\w*$/, 'write a name with one % in it')
        .default('%_LIB_FILES'),
    })
    .optional(),
  tinytapeout: z
    .strictObject({
      /** The upright straps, of which power's is at `offset` from the core's edge and ground's `gap` further. */
      straps: z.strictObject({
        layer: name,
        width: micrometres,
        pitch: micrometres,
        offset: micrometres,
        gap: micrometres,
        /** What the cuts of one crossing can carry. */
        milliamps: z.number().positive(),
      }),
      /** From a tile's edge to its core. */
      margins: pair,
      /** By name, from the smallest on. */
      tiles: z.record(z.string().regex(/^\d+x\d+$/), pair),
    })
    .optional(),
});

export type Flows = z.infer<typeof flowsSchema>;
