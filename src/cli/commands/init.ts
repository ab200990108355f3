import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('init is not built yet');
}
