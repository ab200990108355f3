import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('validate is not built yet');
}
