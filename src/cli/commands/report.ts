import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('report is not built yet');
}
