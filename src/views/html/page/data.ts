// What a page's script is given. The files in this folder run in the browser: they import only each other,
// and share one scope there, so their top-level names must differ.

/** Masks in grid steps with y upward, as cells, which are far smaller than their flattened shapes. */
export interface Masks {
  readonly width: number;
  readonly height: number;
  readonly stepUm: number;
  /** From the bottom of the stack up. */
  readonly layers: readonly MaskLayer[];
  /** Each after those that it uses, so the last is the top. */
  readonly cells: readonly MaskCell[];
}

export interface MaskLayer {
  readonly name: string;
  readonly colour: string;
  readonly opacity: number;
}

export interface MaskCell {
  /** Five numbers each: layer, left, bottom, width, height. */
  readonly rects: readonly number[];
  /** Three numbers each: cell, x, y. */
  readonly instances: readonly number[];
}

/** A named rectangle, in grid steps from the top left corner. */
export interface Patch {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** An operand counts through the input pins first, and then through the signals before this one. */
export type Rule =
  /** `gives` where every operand holds one of the digits listed beside it, such as `[3, '12']`, else 0. */
  | { readonly when: readonly (readonly [operand: number, digits: string])[]; readonly gives: number }
  /** The total, cut off at the highest digit. In radix 2 that is OR. */
  | { readonly sum: readonly number[] }
  | { readonly max: readonly number[] };

/** A value inside a macro. It is lit when it is not 0. */
export interface Signal {
  /** The traces or the pin that carry it. Each output pin needs a signal of its name. */
  readonly net: string;
  /** A plural noun, such as `terms`. Signals of one kind share a colour, and are counted together. */
  readonly kind: string;
  /** What hovering calls it, and a line that says more. */
  readonly title: string;
  readonly detail?: string;
  readonly rule: Rule;
}

/** A bus or a lone pin, from its most significant digit down. */
export interface PinWord {
  readonly name: string;
  readonly pins: readonly string[];
}

export interface DatasheetData {
  readonly masks: Masks;
  readonly traces: readonly Patch[];
  readonly pins: readonly Patch[];
  readonly regions: readonly Patch[];
  readonly radix: number;
  /** The input pins in the order of the operands. */
  readonly inputs: readonly string[];
  readonly inputWords: readonly PinWord[];
  readonly outputWords: readonly PinWord[];
  readonly signals: readonly Signal[];
  /** Pairs of a net that is no signal, and what hovering calls it. */
  readonly titles: readonly (readonly [net: string, title: string])[];
}
