import { UserError } from '../../support/errors.js';

export function run(): never {
  throw new UserError('upload is not built yet');
}
