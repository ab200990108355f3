import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('reindex is not built yet');
}
