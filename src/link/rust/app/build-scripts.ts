import type { Place } from '../../../model/basics.js';
import { getOrCreate } from '../../../support/collections.js';
import type { Crate } from '../../../workspace/types.js';
import { isKind, OPEN, optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import type { CallSite, Code } from '../code.js';
import { placeOf } from '../files.js';
import { librariesIn, merged, stepsOf, stringsIn, textsOfSteps } from '../language/specials.js';
import type { BuildScript, CommandList } from '../types.js';

const WRITES_FILE = /\b(?:fs::(?:write|copy)|File::create)$/;

export function readBuildScripts(code: Code): Map<Crate, BuildScript> {
  const scripts = new Map<Crate, BuildScript>();
  const scriptOf = (crate: Crate, path: string): BuildScript =>
    getOrCreate(scripts, crate, () => ({ path, inlinedPlugins: [] }));
  for (const { role, crate, root, path } of code.files)
    if (role === 'build' && crate) scriptOf(crate, root?.path ?? path);

  function each(name: string, read: (script: BuildScript, call: CallSite, place: Place) => void): void {
    for (const call of code.callsNamed(name, 'build')) {
      const { crate, path } = call.module;
      if (crate) read(scriptOf(crate, path), call, placeOf(call.module, call.fact));
    }
  }
  each('new', (script, call, place) => {
    if (code.libraryOf(call) !== 'tauri_plugin::Builder::new') return;
    const { strings, complete } = stringsIn(code.argument(call, 0));
    script.plugin = { ...place, commands: strings, complete };
  });
  each('app_manifest', (script, call, place) => {
    // `WindowsAttributes` has a method of this name too, which takes XML.
    const isForWindows = librariesIn(code.receiver(call)).some(({ path }) =>
      path.includes('WindowsAttributes'),
    );
    const given = code.argument(call, 0);
    if (!isForWindows && typeof given !== 'string') script.appManifest = commandList(given, place);
  });
  each('plugin', (script, call, place) => {
    if (call.fact.args.length === 2)
      addInlined(script, code.argument(call, 0), code.argument(call, 1), place);
  });
  each('plugins', (script, call, place) => {
    for (const pair of optionsOf(code.evaluator.anyItem(code.argument(call, 0)))) {
      const at = (index: number): Known => (isKind(pair, 'list') ? pair.items.at(index) : OPEN);
      addInlined(script, at(0), at(1), place);
    }
  });
  each('capabilities_path_pattern', (script, call) => {
    const [pattern] = stringsIn(code.argument(call, 0)).strings;
    if (pattern === undefined || script.capabilitiesPattern !== undefined) script.hidesCapabilities = true;
    script.capabilitiesPattern = pattern;
  });
  // A path is built in too many ways to follow, so any string in the file counts.
  for (const name of ['write', 'copy', 'create']) {
    each(name, (script, call) => {
      if (WRITES_FILE.test(code.libraryOf(call) ?? '') && call.module.facts.namesCapabilitiesFolder)
        script.hidesCapabilities = true;
    });
  }
  return scripts;
}

function commandList(builder: Known, place: Place): CommandList {
  const chains = librariesIn(builder);
  const { strings, complete } = merged(chains.map((chain) => textsOfSteps(chain, 'commands')));
  const [permissionsPattern] = chains.flatMap(
    (chain) => textsOfSteps(chain, 'permissions_path_pattern').strings,
  );
  const isTraced = chains.length === optionsOf(builder).length;
  return { ...place, commands: strings, complete: complete && isTraced, permissionsPattern };
}

function addInlined(script: BuildScript, names: Known, builder: Known, place: Place): void {
  const list = commandList(builder, place);
  const given = librariesIn(builder)
    .flatMap((chain) => stepsOf(chain, 'default_permission'))
    .at(-1);
  const [rule] = given ? librariesIn(given.at(0)) : [];
  const allowed = rule && textsOfSteps(rule, '');
  const defaultRule = rule?.path.endsWith('AllowAllCommands') ? 'all' : allowed?.strings;
  const { strings, complete } = stringsIn(names);
  // Where one call declares several plugins, which commands go with which name is lost.
  const isExact = complete && strings.length === 1 && (!given || allowed?.complete === true);
  for (const name of strings)
    script.inlinedPlugins.push({ ...list, name, defaultRule, complete: list.complete && isExact });
}
