/** Where in a user's file something stands. Lines count from 1. */
export interface Location {
  readonly file: string;
  readonly line?: number;
}

/** Prefixes a message with `file:line:`, the form that editors can jump to. */
export function locate(message: string, location?: Location): string {
  if (!location) return message;
  return `${location.file}${location.line === undefined ? '' : `:${location.line}`}: ${message}`;
}

/** The input or the usage is at fault. The command prints the message alone and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    readonly problem: string,
    readonly location?: Location,
  ) {
    super(locate(problem, location));
  }
}

/** A proof or an outside check failed, or could not run. The command exits with 1. */
export class CheckError extends Error {
  override readonly name: string = 'CheckError';
}
