import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('check is not built yet');
}
