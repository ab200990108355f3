import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('scan is not built yet');
}
