/** The values of each option that is a choice, the default first. A spec, the command line and the library share them. */
export const decoderChoices = ['auto', 'none', 'pairs', 'array'] as const;
export const phaseChoices = ['auto', 'keep'] as const;
export const foldChoices = ['auto', 'none', 'columns'] as const;
export const goals = ['area', 'rows', 'delay'] as const;
export const efforts = ['normal', 'low', 'high'] as const;
export const styles = ['static', 'dynamic', 'synchronous'] as const;
export const structures = ['auto', 'single', 'split', 'rom'] as const;
export const sizings = ['balanced', 'thrifty', 'fast'] as const;
export const pinChoices = ['same', 'opposite'] as const;
export const flowChoices = ['librelane', 'tinytapeout', 'orfs'] as const;
export const cifLayerChoices = ['names', 'numbers'] as const;

export type DecoderChoice = (typeof decoderChoices)[number];
export type PhaseChoice = (typeof phaseChoices)[number];
export type FoldChoice = (typeof foldChoices)[number];
export type Goal = (typeof goals)[number];
export type Effort = (typeof efforts)[number];
export type Style = (typeof styles)[number];
export type StructureChoice = (typeof structures)[number];
export type Sizing = (typeof sizings)[number];
export type PinChoice = (typeof pinChoices)[number];
export type Flow = (typeof flowChoices)[number];
export type CifLayers = (typeof cifLayerChoices)[number];

/** Overlapping terms give their total, truncated to the top value, or else the largest of them. */
export type Combine = 'sum' | 'max';

/** A literal is an interval of values, or any set of them. */
export type Literals = 'window' | 'set';
