import { z } from 'zod';
import { flowsSchema } from './flows-schema.js';

/** Marks the numbers that are converted from the file's unit to grid steps on loading. */
export const LENGTH = 'length, in the unit of the file';
export const AREA = 'area, in the unit of the file squared';

export const length = z.number().nonnegative().describe(LENGTH);
export const size = z.number().positive().describe(LENGTH);
const count = z.int().positive();
const gdsNumbers = z.tuple([z.int().min(0).max(32767), z.int().min(0).max(32767)]);
const pinTracks = { layer: z.enum(['metal1', 'metal2']), pitch: size, offset: length };
export const identifier = z.string().regex(/^[A-Za-z]\w*$/, 'use letters, digits and underscores');
const oneLine = z.string().regex(/^[^\r\n]*$/, 'use one line');

export const layerSchema = z.strictObject({
  name: z.string().regex(/^[A-Za-z][\w ]*$/, 'use letters, digits, underscores and spaces'),
  gds: gdsNumbers,
  pin: gdsNumbers.optional(),
  label: gdsNumbers.optional(),
  cif: z
    .string()
    .regex(/^[A-Z][A-Z0-9]*$/, 'use capitals and digits')
    .optional(),
  colour: z.string().regex(/^#[0-9a-fA-F]{6}$/, 'write a colour as #rrggbb'),
  opacity: z.number().min(0).max(1).optional(),
  width: size.optional(),
  space: size.optional(),
  wideSpace: size.optional(),
  wideFrom: size.optional(),
  wideRun: size.optional(),
  arraySpace: size.optional(),
  area: z.number().positive().describe(AREA).optional(),
  thickness: z.number().positive().optional(),
  ohms: z.number().nonnegative().optional(),
  milliamps: z.number().positive().optional(),
  antenna: z.number().positive().optional(),
  antennaWithDiffusion: z.tuple([z.number().positive(), z.number().nonnegative()]).optional(),
});

export const ruledLayerSchema = layerSchema.required({ width: true, space: true });

/** What every process has, whatever its devices. */
export const commonKeys = {
  format: z.literal(1),
  name: z.string().regex(/^[A-Za-z][\w.-]*$/, 'use letters, digits, dots and dashes'),
  description: oneLine,
  template: z.string(),
  unitNm: z.number().positive(),
  unitName: identifier.optional(),
  grid: z.number().positive(),
};

const enclosure = z.tuple([length, length]);
const figure = z.number().nonnegative();
const ascending = z
  .array(z.number().positive())
  .min(2)
  .refine((values) => values.every((value, k) => k === 0 || value > values[k - 1]), 'must ascend');
type OptionalFigures<Key extends string> = Record<Key, z.ZodOptional<z.ZodNumber>>;
const optionalFigures = <Key extends string>(
  ...keys: readonly Key[]
): z.ZodObject<OptionalFigures<Key>, z.core.$strict> =>
  z.strictObject(Object.fromEntries(keys.map((key) => [key, z.number().optional()])) as OptionalFigures<Key>);
const stage = optionalFigures('kilohms', 'slew', 'mixed', 'edge', 'edgeFromSlew');
const STAGES = [
  ...['gateRise', 'gateFall', 'lineRise', 'lineFall', 'termRise', 'termFall', 'sumRise', 'sumFall'],
  ...['footedTerm', 'footedSum', 'precharge'],
];
const corner = z.strictObject({
  file: oneLine,
  section: identifier.optional(),
  volts: z.number().positive().optional(),
  celsius: z.number().min(-273).optional(),
  liberty: identifier.optional(),
});

export const cmosSchema = z.strictObject({
  ...commonKeys,
  kind: z.literal('cmos'),
  calibration: oneLine.optional(),
  layers: z.strictObject({
    pwell: ruledLayerSchema.optional(),
    nwell: ruledLayerSchema,
    nImplant: ruledLayerSchema.optional(),
    pImplant: ruledLayerSchema.optional(),
    polyOpening: ruledLayerSchema.optional(),
    diffusion: ruledLayerSchema,
    tap: ruledLayerSchema,
    poly: ruledLayerSchema,
    metal0: ruledLayerSchema,
    diffusionCut: ruledLayerSchema,
    polyCut: ruledLayerSchema,
    metal1: ruledLayerSchema,
    via0: ruledLayerSchema,
    metal2: ruledLayerSchema.optional(),
    via1: ruledLayerSchema.optional(),
    metal3: ruledLayerSchema.optional(),
    via2: ruledLayerSchema.optional(),
    metal4: ruledLayerSchema.optional(),
    via3: ruledLayerSchema.optional(),
    metal5: ruledLayerSchema.optional(),
    via4: ruledLayerSchema.optional(),
    marker1: layerSchema.optional(),
    marker2: layerSchema.optional(),
    marker3: layerSchema.optional(),
    boundary: layerSchema,
  }),
  contacts: z.strictObject({
    diffusion: z.strictObject({ diffusion: enclosure, metal0: enclosure }),
    tap: z.strictObject({ tap: enclosure, metal0: enclosure }),
    poly: z.strictObject({ poly: enclosure, metal0: enclosure, polyOpening: enclosure.optional() }),
    via0: z.strictObject({ metal0: enclosure, metal1: enclosure }),
    via1: z.strictObject({ metal1: enclosure, metal2: enclosure }).optional(),
    via2: z.strictObject({ metal2: enclosure, metal3: enclosure }).optional(),
    via3: z.strictObject({ metal3: enclosure, metal4: enclosure }).optional(),
    via4: z.strictObject({ metal4: enclosure, metal5: enclosure }).optional(),
  }),
  rules: z.strictObject({
    gateEndcap: size,
    diffusionPastGate: size,
    polyToDiffusion: size,
    cutToGate: size,
    polyPadToPoly: size.optional(),
    polyCutToNDiffusion: size,
    polyCutToPDiffusion: size,
    diffusionToTap: size,
    implantPastDiffusion: size,
    implantPastGate: size.optional(),
    implantPastTap: length.optional(),
    wellPastDiffusion: size,
    wellPastTap: size,
    wellToDiffusion: size,
    wellToTap: size,
    tapReach: size.optional(),
  }),
  devices: z.strictObject({
    card: z.enum(['M', 'X']),
    n: identifier,
    p: identifier,
    sizeSuffix: z.enum(['', 'u']),
    length: size,
    planeWidth: size,
    pullUpLength: size,
    shorterPullUps: z.array(size).default([]),
    nWidth: size,
    pWidth: size,
  }),
  planes: z.strictObject({
    groundEvery: z.int().min(8),
    footEvery: z.int().min(8).optional(),
    strapEvery: z.int().min(16).optional(),
    devicesPerDriver: count,
  }),
  pins: z.strictObject({ ...pinTracks, length: size, sides: z.strictObject(pinTracks).optional() }),
  power: z.strictObject({
    vdd: identifier,
    gnd: identifier,
    layer: z.enum(['metal1', 'metal3', 'metal4', 'metal5']),
    barWidth: size,
    fingers: z.strictObject({ width: size, feedEvery: z.int().min(4) }).optional(),
  }),
  outline: z.strictObject({ site: z.tuple([size, size]), margin: length }),
  flows: flowsSchema.optional(),
  electrical: z.strictObject({
    volts: z.number().positive(),
    pullUpMicroamps: figure,
    mostCurrent: z.number().min(1).optional(),
    polyOhms: figure,
    slewsNs: ascending,
    loadsFf: ascending,
    margin: z.number().positive(),
    longestHighNs: z.number().positive().default(1000),
    leastWiring: z.number().positive().max(1).default(0.7),
    // Without a calibration, a few of these scale a borrowed one. The rest are only accepted, as format 1 has them.
    leakagePicoamps: figure.optional(),
    capacitanceFf: optionalFigures(
      ...[
        'gate',
        'drain',
        'planeGate',
        'planeDrain',
        'planeContact',
        'pullUp',
        'poly',
        'andWire',
        'andCoupling',
      ],
      ...['orWire', 'orCoupling', 'bankWire', 'foot', 'sourceLines'],
    ).optional(),
    stages: z.strictObject(Object.fromEntries(STAGES.map((name) => [name, stage.optional()]))).optional(),
    series: optionalFigures('nand', 'nor').optional(),
  }),
  signoff: z
    .strictObject({
      magic: z
        .strictObject({
          tech: oneLine,
          inputStyle: oneLine,
          drcStyle: oneLine.optional(),
          install: oneLine.optional(),
        })
        .optional(),
      spice: z
        .strictObject({
          corners: z.record(identifier, corner).optional(),
          osdi: z.array(oneLine).optional(),
          standIn: oneLine.optional(),
          generic: z.array(z.string().regex(/^\.model [^\r\n]*$/i, 'write one .model line')).optional(),
        })
        .optional(),
      cells: z.strictObject({ liberty: oneLine, slowLiberty: oneLine.optional() }).optional(),
    })
    .default({}),
});
