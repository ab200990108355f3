// Joins what the page sends and uses with what Rust takes and sends.
import { declarationsIn } from '../../shapes/declarations.js';
import type { Field } from '../../shapes/shape.js';
import { once } from '../../support/once.js';
import type { RustMap } from '../rust/types.js';
import type { Program } from '../types.js';
import { Arguments } from './page/arguments.js';
import { Definitions } from './page/definitions.js';
import { Mentions } from './page/mentions.js';
import { Misuses } from './page/misuses.js';
import { placeOfOwnKey } from './page/own-keys.js';
import { Receiving } from './page/receiving.js';
import { Terms } from './page/terms.js';
import type { TypeChecks } from './types.js';

export function checkTypes(program: Omit<Program, 'typeChecks'>): TypeChecks {
  const { scripts, language, traces } = program.frontend.code;
  const terms = new Terms(new Definitions(language));
  const inApps = [...scripts.values()].filter(({ apps }) => apps.length > 0);
  const receiving = new Receiving(program, terms);
  for (const site of program.frontend.invokes) receiving.addResult(site);
  for (const site of program.frontend.invokes) receiving.followEndpoint(site);
  for (const site of program.frontend.invokes) receiving.followChannels(site);
  for (const site of program.frontend.events) receiving.followEvent(site);
  receiving.followResults();

  const sentFields = once(() => fieldsSentBy(program.rust));
  const mentions = new Mentions(inApps, terms);
  const sent = new Arguments(terms, mentions, sentFields);
  return {
    misuses: new Misuses(terms, mentions).find(),
    placeOfOwnKey(site, steps, key) {
      const trace = traces.get(site);
      return trace && placeOfOwnKey(terms.definitions, trace, steps, key);
    },
    argumentFaultsOf(site, command) {
      const trace = traces.get(site);
      return trace ? sent.faultsOf(site, trace, program.rust.shapesOf(command).args) : [];
    },
  };
}

/** The fields of every struct that a command returns or an event carries. */
function fieldsSentBy({ commands, events, shapesOf }: RustMap): Field[] {
  const sent = [
    ...commands.map((command) => shapesOf(command).result),
    ...events.flatMap(({ payload }) => payload ?? []),
  ];
  const bodies = declarationsIn(sent).map(({ body }) => body());
  return bodies.flatMap((body) => (body.kind === 'object' ? body.fields : []));
}
