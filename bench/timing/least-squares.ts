import { Matrix, solve } from 'ml-matrix';

const STEP = 1e-3;

/** Levenberg and Marquardt's method, with differences for derivatives. */
export function leastSquares(
  residuals: (values: number[]) => number[],
  start: number[],
  rounds: number,
): number[] {
  const size = (errors: readonly number[]): number => errors.reduce((sum, error) => sum + error * error, 0);
  let [values, errors, damping] = [start, residuals(start), 1];
  for (let round = 0; round < rounds; round++) {
    const slopes = new Matrix(
      values.map((value, k) =>
        residuals(values.with(k, value + STEP)).map((error, row) => (error - errors[row]) / STEP),
      ),
    );
    const [curvature, gradient] = [slopes.mmul(slopes.transpose()), slopes.mmul(Matrix.columnVector(errors))];
    for (let attempt = 0; attempt < 8; attempt++, damping *= 4) {
      const move = solve(Matrix.add(curvature, Matrix.eye(values.length).mul(damping)), gradient);
      const moved = values.map((value, k) => value - move.get(k, 0));
      const next = residuals(moved);
      if (!(size(next) < size(errors))) continue;
      [values, errors, damping] = [moved, next, damping / 5];
      break;
    }
    console.error(`round ${round + 1}: ${size(errors).toFixed(4)}`);
  }
  return values;
}
