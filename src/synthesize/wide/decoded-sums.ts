// Minato and Morreale's cover from a decision diagram, carried over to grouped inputs.

import { type Bdd, type Edge, FALSE, TRUE } from '../../bdd/bdd.js';
import { type Cover, CubeList } from '../../cube/cover.js';
import { fullCube, setValues } from '../../cube/cube.js';
import { mergeAlong } from '../../cube/cube-set.js';
import {
  domainOf,
  fullLiteral,
  type Grouping,
  type Literal,
  setLiteral,
  variablesByInput,
} from '../grouping/grouping.js';
import { Cofactors } from './cofactors.js';

/** A cover as a shared graph, so that its rows can be counted without being listed. */
export interface DecodedSum {
  /** The function that the rows cover. */
  readonly edge: Edge;
  readonly rowCount: number;
  /** The rows, sorted by their literal of one variable. A constant has no parts. */
  readonly parts: readonly {
    readonly variable: number;
    readonly literal: Literal;
    readonly rest: DecodedSum;
  }[];
}

const NO_ROWS: DecodedSum = { edge: FALSE, rowCount: 0, parts: [] };
const FULL_ROW: DecodedSum = { edge: TRUE, rowCount: 1, parts: [] };

/** Builds covers over one grouping, in which every group has a value for each code. */
export class DecodedSums {
  private readonly known = new Map<string, DecodedSum>();
  private readonly cofactors: Cofactors;
  private readonly variableOfInput: readonly number[];

  constructor(
    private readonly bdd: Bdd,
    private readonly grouping: Grouping,
  ) {
    this.cofactors = new Cofactors(bdd);
    this.variableOfInput = variablesByInput(grouping);
  }

  /** A cover of some function that holds `must` and lies within `may`. */
  between(must: Edge, may: Edge): DecodedSum {
    if (must === FALSE) return NO_ROWS;
    if (may === TRUE) return FULL_ROW;
    const key = `${must} ${may}`;
    let sum = this.known.get(key);
    if (!sum) this.known.set(key, (sum = this.split(must, may)));
    return sum;
  }

  /** The rows of one sum an output. Equal rows of different outputs become one. */
  list(sums: readonly DecodedSum[]): Cover {
    const domain = domainOf(this.grouping, sums.length);
    const cover = new CubeList(domain);
    const row: Cover = { domain, count: 1, data: fullCube(domain) };
    const visit = (sum: DecodedSum): void => {
      if (sum === FULL_ROW) cover.add(row.data);
      for (const { variable, literal, rest } of sum.parts) {
        setLiteral(row, 0, variable, literal);
        visit(rest);
        setLiteral(row, 0, variable, fullLiteral(domain.sizes[variable]));
      }
    };
    sums.forEach((sum, output) => {
      setValues(domain, row.data, domain.inputCount, [output]);
      visit(sum);
    });
    return mergeAlong(cover, domain.inputCount);
  }

  /** Points that allow the fewest values have the least choice of rows, so they are covered first. */
  private split(must: Edge, may: Edge): DecodedSum {
    const { bdd } = this;
    const variable = this.variableOfInput[bdd.firstVariable(must, may)];
    const { inputs } = this.grouping[variable];
    const musts = this.cofactors.byCode(must, inputs);
    const mays = this.cofactors.byCode(may, inputs);
    const covered = musts.map(() => FALSE);
    const parts = [];
    for (const { points, values } of this.byAllowedValues(musts, mays)) {
      const left = values.reduce(
        (sum, value) => bdd.or(sum, bdd.and(musts[value], bdd.not(covered[value]))),
        FALSE,
      );
      const rest = this.between(
        bdd.and(points, left),
        values.reduce((all, value) => bdd.and(all, mays[value]), TRUE),
      );
      if (rest === NO_ROWS) continue;
      for (const value of values) covered[value] = bdd.or(covered[value], rest.edge);
      parts.push({ variable, literal: values.reduce((literal, value) => literal | (1 << value), 0), rest });
    }
    const rowCount = parts.reduce((count, part) => count + part.rest.rowCount, 0);
    return { edge: this.select(inputs, covered), rowCount, parts };
  }

  /** Divides the points of the other variables by the values that may be covered there, fewest first. */
  private byAllowedValues(
    musts: readonly Edge[],
    mays: readonly Edge[],
  ): { points: Edge; values: number[] }[] {
    const { bdd } = this;
    let regions = [{ points: musts.reduce((sum, must) => bdd.or(sum, must)), values: [] as number[] }];
    mays.forEach((may, value) => {
      regions = regions
        .flatMap(({ points, values }) => [
          { points: bdd.and(points, may), values: [...values, value] },
          { points: bdd.and(points, bdd.not(may)), values },
        ])
        .filter(({ points }) => points !== FALSE);
    });
    return regions.sort((a, b) => a.values.length - b.values.length);
  }

  /** The function that equals `byCode[code]` where the inputs have that code. */
  private select(inputs: readonly number[], byCode: readonly Edge[]): Edge {
    if (inputs.length === 0) return byCode[0];
    const { bdd } = this;
    const input = bdd.variable(inputs[0]);
    const low = this.select(inputs.slice(1), byCode.slice(0, byCode.length / 2));
    const high = this.select(inputs.slice(1), byCode.slice(byCode.length / 2));
    return bdd.or(bdd.and(bdd.not(input), low), bdd.and(input, high));
  }
}
