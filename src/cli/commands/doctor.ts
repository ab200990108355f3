import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('doctor is not built yet');
}
