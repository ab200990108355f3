// Capabilities that an app's code adds to those of its files and its config.
import { posix } from 'node:path';
import type { Place } from '../../../model/basics.js';
import type { App } from '../../../workspace/types.js';
import { optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import type { CallSite, Code } from '../code.js';
import { placeOf } from '../files.js';
import { librariesIn, merged, stepsOf, stringsIn, textsOfSteps } from '../language/specials.js';
import type { AddedCapability } from '../types.js';

export function findAddedCapabilities(code: Code, app: App): AddedCapability[] {
  const ofApp = (name: string): CallSite[] =>
    code.callsNamed(name).filter(({ module, fact }) => module.apps.includes(app) && fact.args.length > 0);
  const inContext = ofApp('generate_context!').map((call) => {
    const { strings, complete } = stringsIn(code.argument(call, 0));
    const files = strings.map((path) => posix.join(call.module.crate?.dir ?? '', path));
    return { ...placeOf(call.module, call.fact), files, complete };
  });
  const atRunTime = ofApp('add_capability').map((call) => ({
    ...placeOf(call.module, call.fact),
    ...describeCapability(call, code.argument(call, 0)),
  }));
  return [...inContext, ...atRunTime];
}

function describeCapability({ module }: CallSite, capability: Known): Omit<AddedCapability, keyof Place> {
  const [source] = librariesIn(capability);
  const isOnly = optionsOf(capability).length === 1;
  if (source?.path === 'include_str!') {
    const { strings, complete } = textsOfSteps(source, '');
    return {
      files: strings.map((path) => posix.join(posix.dirname(module.path), path)),
      complete: complete && isOnly,
    };
  }
  if (!source?.path.endsWith('CapabilityBuilder::new')) return { files: [], complete: false };
  const identifier = textsOfSteps(source, '');
  const windows = textsOfSteps(source, 'window', 'windows', 'webview', 'webviews');
  const permissions = textsOfSteps(source, 'permission', 'permission_scoped');
  const remoteUrls = textsOfSteps(source, 'remote');
  const local = stepsOf(source, 'local').at(-1)?.at(0) !== 'false';
  const isUnconditional = stepsOf(source, 'platform').length + stepsOf(source, 'platforms').length === 0;
  return {
    files: [],
    built: {
      identifier: identifier.strings[0] ?? '',
      windows: windows.strings,
      permissions: permissions.strings,
      remoteUrls: remoteUrls.strings,
      local,
    },
    complete: isOnly && isUnconditional && merged([identifier, windows, permissions, remoteUrls]).complete,
  };
}
