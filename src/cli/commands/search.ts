import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('search is not built yet');
}
