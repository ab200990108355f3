import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('explain is not built yet');
}
