/**
 * Energy and pin capacitance. Rehearsals give the mean capacitance that an operation switches, and a few solved
 * operations give the energy that each femtofarad of that really takes, with every fight and short circuit.
 */
import { POWER } from '../extract/connect.js';
import { FIRST_PIN } from './excerpt.js';
import { NOMINAL, type CornerTiming } from './model.js';
import type { Subject } from './subject.js';

/** Millions of steps. */
const [REHEARSING, SOLVING, PIN_BUDGET] = [1.5, 10, 3];
const EVERYWHERE_SHARE = 0.25;
/** What still flows at the end is taken for static current, so it must be small. */
const STILL = 0.008;
const [FEWEST_REHEARSALS, MOST_REHEARSALS, MOST_SOLVED, MOST_PIN_STATES] = [8, 1024, 48, 16];

export interface Energies {
  readonly energyPj: number;
  readonly pinPj: CornerTiming['pinPj'];
}

/** Chooses the pins to flip, from levels that it may set. */
type Operation = (levels: Uint8Array) => number[];

/** By corner. */
export function energiesOf(subject: Subject): Energies[] {
  const { inputCount, random, names, isClocked } = subject;
  const inputs = [...Array(inputCount).keys()];
  const changes = thereAndBack(subject, () => inputs.filter(() => random.below(2)));
  const cycles =
    names.length > inputCount
      ? thereAndBack(subject, (levels) => [((levels[inputCount] = 0), inputCount)])
      : [];
  // A change flips half the inputs. Each is charged in proportion to what it switches alone.
  const alone = inputs.map((pin) => meanSwitched(subject, () => [pin], REHEARSING / inputCount));
  const total = alone.reduce((sum, femtofarads) => sum + femtofarads / 2, 0);
  return changes.map(([there, back], corner) => {
    const changePj = (there + back) / 2;
    const [rise, fall] = cycles[corner] ?? [];
    const shares = alone.map((femtofarads) => (changePj * femtofarads) / (total || 1));
    const pinPj = new Map(
      names.map((name, pin) => [
        name,
        pin < inputCount ? { rise: shares[pin], fall: shares[pin] } : { rise, fall },
      ]),
    );
    return { energyPj: changePj + (isClocked ? rise + fall : 0), pinPj };
  });
}

/** Flips pins there and back in rehearsal, and gives the capacitance of every net that then rises, but for the loads. */
function switchedFf({ rehearsal, network, pins, loadsFf }: Subject, flipped: readonly number[]): number {
  const nets = flipped.map((pin) => pins[pin]);
  const outputs = new Set(network.outputs);
  let femtofarads = 0;
  for (let flip = 0; flip < 2; flip++) {
    rehearsal.flip(nets);
    rehearsal.crossed.forEach((net, k) => {
      if (k >= nets.length && rehearsal.crossedTo[k])
        femtofarads += network.femtofarads[net] - (outputs.has(net) ? loadsFf[NOMINAL] : 0);
    });
  }
  return femtofarads;
}

function prepare(subject: Subject, operation: Operation): number[] {
  const levels = subject.randomLevels();
  const flipped = operation(levels);
  subject.stand(levels);
  return flipped;
}

function meanSwitched(subject: Subject, operation: Operation, millions: number): number {
  const limit = subject.rehearsal.work + subject.budget(millions);
  let [sum, count] = [0, 0];
  for (; count < FEWEST_REHEARSALS || (count < MOST_REHEARSALS && subject.rehearsal.work < limit); count++)
    sum += switchedFf(subject, prepare(subject, operation));
  return sum / count;
}

/** By corner, the mean picojoules of an operation, and of undoing it. */
function thereAndBack(subject: Subject, operation: Operation): (readonly [number, number])[] {
  const { network, slewsNs } = subject;
  const charges = network.tables.map(() => [0, 0]);
  const budget = subject.budget(SOLVING);
  let [switched, typical] = [0, 0];
  for (let count = 0, work = 0; count < MOST_SOLVED && work < budget; count++) {
    const flipped = prepare(subject, operation);
    if (flipped.length === 0) continue;
    const transient = subject.transient(flipped, [0]);
    transient.still = STILL;
    switched += switchedFf(subject, flipped);
    // Operations differ far more than corners do, so most are solved at the typical one alone.
    const isEverywhere = work < budget * EVERYWHERE_SHARE;
    for (const [corner, tables] of network.tables.slice(0, isEverywhere ? undefined : 1).entries()) {
      transient.rest(tables);
      for (const flip of [0, 1]) {
        const charge = transient.flip(slewsNs[NOMINAL]).charge(POWER);
        if (isEverywhere) charges[corner][flip] += charge;
        if (corner === 0) typical += charge;
      }
    }
    work += transient.work;
  }
  const scale =
    (meanSwitched(subject, operation, REHEARSING) / (switched || Infinity)) *
      (typical / (charges[0][0] + charges[0][1])) || 0;
  return charges.map(([there, back], corner) => {
    const toPicojoules = (scale * network.tables[corner].volts) / 1000;
    // Static current that starts or stops can make one of the two seem negative.
    const share = Math.max(0, Math.min(there + back, there));
    return [share * toPicojoules, Math.max(0, there + back - share) * toPicojoules];
  });
}

/**
 * By corner and pin: the charge of a full swing over its volts. It depends on whether the gates on the pin switch,
 * and this is midway between the least and the most. Only those gates are solved.
 */
export function pinCapacitances(subject: Subject): CornerTiming['inputFf'][] {
  const { network, slewsNs, names } = subject;
  const charges = network.tables.map(() => names.map((): number[] => []));
  const known = new Set<string>();
  for (let states = 0, work = 0; states < MOST_PIN_STATES && work < subject.budget(PIN_BUDGET); states++) {
    subject.stand(subject.randomLevels());
    names.forEach((_, pin) => {
      const transient = subject.transient([pin], [0], 1);
      const switching = transient.excerpt.nodes.map(({ net }) => net).join();
      work += transient.work;
      if (known.has(switching)) return;
      known.add(switching);
      network.tables.forEach((tables, corner) => {
        transient.rest(tables);
        charges[corner][pin].push(Math.abs(transient.flip(slewsNs[NOMINAL]).charge(FIRST_PIN)));
      });
      work += transient.work;
    });
  }
  const midway = (values: readonly number[]): number => Math.sqrt(Math.min(...values) * Math.max(...values));
  return network.tables.map(
    ({ volts }, corner) => new Map(names.map((name, pin) => [name, midway(charges[corner][pin]) / volts])),
  );
}
