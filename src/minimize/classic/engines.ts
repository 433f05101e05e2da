import type { Engine } from '../engine.js';
import { colouring } from './colouring/colouring.js';
import { cup } from './cup.js';
import { directed } from './directed/directed.js';
import { mcboole } from './mcboole/mcboole.js';
import { asEngine } from './method.js';
import { mini } from './mini/mini.js';
import { tmini } from './mini/tmini.js';
import { rcm } from './rcm.js';
import { selective } from './selective.js';
import { submap } from './submap.js';

/** The published methods other than Espresso. docs/engines.md describes and compares them. */
export const classicEngines: readonly Engine[] = [
  mini,
  tmini,
  cup,
  mcboole,
  selective,
  colouring,
  submap,
  directed,
  rcm,
].map(asEngine);
