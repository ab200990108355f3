import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('print-schema is not built yet');
}
