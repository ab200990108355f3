import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('trace is not built yet');
}
