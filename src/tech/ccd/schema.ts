import { z } from 'zod';
import { commonKeys, identifier, layerSchema, length, ruledLayerSchema, size } from '../schema.js';

const volts = z.number();

export const ccdSchema = z.strictObject({
  ...commonKeys,
  kind: z.literal('ccd'),
  layers: z.strictObject({
    nImplant: ruledLayerSchema,
    pImplant: ruledLayerSchema,
    channel: ruledLayerSchema,
    poly1: ruledLayerSchema,
    poly2: ruledLayerSchema,
    barrier: ruledLayerSchema,
    cut: ruledLayerSchema,
    metal: ruledLayerSchema,
    boundary: layerSchema,
  }),
  rules: z.strictObject({
    cutEnclosure: size,
    cutToPoly: size,
    cutToChannel: size,
    gateEndcap: size,
    polyOverlap: size,
    polyToChannel: size,
    implantPastChannel: size,
  }),
  devices: z.strictObject({ unitWidth: size, wellLength: size, barrierLength: size }),
  pins: z.strictObject({ length: size }),
  power: z.strictObject({ vdd: identifier, gnd: identifier }),
  outline: z.strictObject({ margin: length }),
  volts: z.strictObject({
    off: volts,
    inject: volts,
    zero: volts,
    full: volts,
    clockLow: volts,
    bias: volts,
    clockHigh: volts,
    supply: volts,
    barrierShift: z.number().positive(),
  }),
  electrical: z.strictObject({
    transferLoss: z.number().min(0).lt(1),
    stepLineWells: z.number().positive(),
  }),
});
