/** Inner nets start with an underscore, which no pin's name can. */
export const lineNet = (line: number): string => `_line${line}`;
/** The D plane's wire for a line that has a buffer. */
export const dWireNet = (line: number): string => `_d${line}`;
export const termNet = (term: number): string => `_term${term}`;
/** The OR plane's wire for an output: low when one of its terms is true. */
export const sumNet = (output: number): string => `_sum${output}`;

/** A ROM's word lines, and the select lines of each level of its multiplexer. Its sense wires go by `sumNet`. */
export const wordNet = (line: number): string => `_word${line}`;
export const selectNet = (level: number, way: number): string => `_select${level}_${way}`;

/** Low while the pull-ups conduct. */
export const PULL_UPS_OFF = '_off';
/** In the synchronous style an OR plane's pull-ups have a control of their own. */
export const OR_PULL_UPS_OFF = '_orOff';
/** High while a clocked macro rests. In the synchronous style its inputs' latches are then open. */
export const PRECHARGE = '_precharge';
/** High while the outputs' latches are open. */
export const CAPTURE = '_capture';
/** High while the latches hold their own values. Each overlaps the enable that opens them. */
export const [INPUTS_KEPT, OUTPUTS_KEPT] = ['_inputsKept', '_outputsKept'];
/** The word line that a synchronous ROM raises between reads. */
export const ROM_REST = '_romRest';

/** The clocked styles' switched grounds, and the nets that switch them. */
export const AND_FOOT = { source: '_andFoot', gate: '_andGo' } as const;
export const OR_FOOT = { source: '_orFoot', gate: '_orGo' } as const;
/** High while a dynamic ROM's word lines may be. */
export const ROM_GO = '_romGo';
export const D_GO = '_dGo';
export const dFoot = (edge: string, block: number): { source: string; gate: string } => ({
  source: `_dFoot_${edge}${block}`,
  gate: D_GO,
});

/** The self-timing path: in each plane, a gate that is always high discharges a fully loaded wire. */
export const REPLICA = {
  line: '_one',
  dWire: '_slowLine',
  term: '_slowTerm',
  trueTerm: '_trueTerm',
  sum: '_slowSum',
} as const;
