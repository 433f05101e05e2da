import type {
  CifLayers,
  DecoderChoice,
  Effort,
  Flow,
  FoldChoice,
  Goal,
  PhaseChoice,
  PinChoice,
  Sizing,
  StructureChoice,
  Style,
} from './choices.js';

/**
 * What the user asked for, as plain JSON data. Every reader gives a Spec and the report stores it.
 *
 * A column is one bit, or one digit above radix 2. Columns count from 0 through the words in their
 * declared order, and within a word from its most significant end, as a table's rows are written.
 */
export interface Spec {
  readonly format: typeof SPEC_FORMAT;
  /** As written, else the file's stem. `macroName` makes it fit for the views and for a file name. */
  readonly name: string;
  /** The file's name without its folder, for errors that are found after reading. */
  readonly file: string;
  /** 2 to 8. */
  readonly radix: number;
  readonly inputs: readonly Word[];
  readonly outputs: readonly Word[];
  readonly behaviour: Behaviour;
  /** For each output column: true builds its complement in the array, false does not, null is free. */
  readonly inverted: readonly (boolean | null)[];
  /** Disjoint sets of two or more input columns that are to be decoded together. */
  readonly groups: readonly (readonly number[])[];
  readonly options: SpecOptions;
  /** Where words hold named values: the table as written, of which `behaviour` is the coded form. */
  readonly symbolic?: Symbolic;
}

export const SPEC_FORMAT = 1;

/** A name as the user wrote it. Formats without words give each column its own, such as `busA<31>`. */
export interface Word {
  readonly name: string;
  readonly width: number;
}

export type Behaviour = Rows | Logic | Network | Terms;

/** A table. Berkeley's six types differ only in `unlisted` and in which entries become `~`. */
export interface Rows {
  readonly kind: 'rows';
  /**
   * Inputs, one space, outputs: `0-1 10~`. An input is a digit or `-` for any. An output is a digit,
   * `-` for don't care, or `~` for nothing said. No two rows give one point different digits. Where
   * a digit meets a don't care, 0 stays 0 and any other digit is don't care.
   */
  readonly rows: readonly string[];
  /** The value of an output at the points for which no row gives one. */
  readonly unlisted: '0' | '1' | '-';
}

/** Word-level expressions in Verilog's operators, kept as text. */
export interface Logic {
  readonly kind: 'logic';
  /** Intermediate words. */
  readonly wires: readonly Word[];
  /** One for each output word and each wire, in any order. */
  readonly equations: readonly Equation[];
  readonly dontCares: readonly Condition[];
}

export interface Equation {
  readonly target: string;
  readonly expression: string;
  readonly line?: number;
}

/** Where the expression is not zero, the named output word, or else every output, is don't care. */
export interface Condition {
  readonly target?: string;
  readonly expression: string;
  readonly line?: number;
}

/** Twice a signal's number, plus one if negated. The inputs are the first signals, then the gates. */
export type Literal = number;

/** With no operands, `and` is constant 1 and the others are constant 0. Operands are earlier signals. */
export interface Gate {
  readonly operator: 'and' | 'or' | 'xor';
  readonly operands: readonly Literal[];
}

/** Binary gates, from equations, BLIF or Verilog. */
export interface Network {
  readonly kind: 'network';
  readonly gates: readonly Gate[];
  /** One for each output column. */
  readonly outputs: readonly NetworkOutput[];
}

export interface NetworkOutput {
  readonly value: Literal;
  readonly dontCare?: Literal;
  readonly line?: number;
}

/** A multiple-valued sum of products. */
export interface Terms {
  readonly kind: 'terms';
  /** How overlapping terms join: their total truncated to radix - 1, or the largest. */
  readonly combine: 'sum' | 'max';
  readonly terms: readonly ValuedTerm[];
}

/** A constant, or DONT_CARE, on the cells where every input column holds one of its listed digits. */
export interface ValuedTerm {
  readonly output: number;
  readonly constant: number;
  /** Ascending digits for each input column, such as `['01', '3']`. */
  readonly digits: readonly string[];
}

/** The `options` of a YAML spec, named as on the command line, which wins. */
export interface SpecOptions {
  readonly tech?: string;
  readonly style?: Style;
  readonly decoders?: DecoderChoice;
  readonly phase?: PhaseChoice;
  readonly fold?: FoldChoice;
  readonly goal?: Goal;
  readonly effort?: Effort;
  readonly engine?: string;
  readonly exact?: boolean;
  readonly seed?: number;
  readonly jobs?: number;
  readonly timeLimit?: number;
  /** A relative path that stays below the working folder. */
  readonly out?: string;
  readonly views?: readonly string[];
  readonly enable?: boolean;
  readonly pins?: PinChoice;
  readonly drive?: number;
  readonly hazardFree?: boolean;
  readonly characterize?: boolean;
  /** One AND and one OR plane, several arrays and gates, or the better. It is `single` if any option shapes one array. */
  readonly structure?: StructureChoice;
  readonly sizing?: Sizing;
  /** The place-and-route flow that the supply pins and the hand-off are for. */
  readonly flow?: Flow;
  /** Whether CIF layers go by the process's short names, or by GDS numbers such as `L68D20`. */
  readonly cifLayers?: CifLayers;
  /** In micrometres. */
  readonly maxWidth?: number;
  readonly maxHeight?: number;
  /** In nanoseconds, at the slow corner. */
  readonly maxDelay?: number;
}

export interface ParsedSpec {
  readonly spec: Spec;
  /** Each starts with `file:line:`. */
  readonly warnings: readonly string[];
  /** How the file was read: its format, its size, and the first words of a table. */
  readonly understood: string;
}

/**
 * A table in which some words hold named values. Its Spec is an ordinary binary one, whose rows are this
 * table with each value replaced by its code, so only the search for codes has to know about names.
 */
export interface Symbolic {
  readonly sets: readonly SymbolSet[];
  /** For each input word and each output word: the set that its values come from, or null for plain bits. */
  readonly inputSets: readonly (number | null)[];
  readonly outputSets: readonly (number | null)[];
  readonly rows: readonly SymbolicRow[];
  /** As in a binary table. It never applies to a named output, which is don't care where it has no value. */
  readonly unlisted: '0' | '1' | '-';
  readonly machine?: Machine;
}

/** Named values and their codes. All the words of one set share the codes. */
export interface SymbolSet {
  readonly values: readonly string[];
  /** Distinct, of one length, high bit first. */
  readonly codes: readonly string[];
  /** What the spec does not leave to the search. */
  readonly fixed?: 'codes' | 'width';
}

/** The bits of a plain word. For a named one, the numbers of its values, or `-` for any. */
export type InputEntry = string | readonly number[];

/** The bits of a plain word. For a named one, the number of its value, or `-` or `~`. */
export type OutputEntry = string | number;

/** One entry for each word. */
export interface SymbolicRow {
  readonly inputs: readonly InputEntry[];
  readonly outputs: readonly OutputEntry[];
}

export interface Machine {
  /** The input word that a register feeds, and the output word that feeds the register. */
  readonly state: number;
  readonly next: number;
  /** A value of their set. */
  readonly reset: number;
}
