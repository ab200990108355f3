import { RESULT_OF, SPECTA, TAURPC } from '../../../extract/frontend/libraries.js';
import type { NameValue, Value } from '../../../extract/values.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import { Evaluator } from '../../values/evaluator.js';
import { anyOf, isKind, OPEN, optionsOf } from '../../values/known.js';
import type { External, Frame, Items, Known, Single, Special } from '../../values/known.js';
import type { Language } from '../../values/language.js';
import { isHttpPackage } from '../../http/clients.js';
import type { Project, Script } from '../project.js';
import { Classes, isClass } from './classes.js';
import { libraryResult } from './libraries.js';
import { builtInResult } from './methods.js';
import { Names } from './names.js';
import type { Definition } from './names.js';
import { Setters } from './setters.js';
import { isTauriPackage } from '../modules/package-names.js';

export interface Namespace extends Special {
  namespaceOf: Script;
}

export function isNamespace(known: Known): known is Namespace {
  return isKind(known, 'special') && 'namespaceOf' in known;
}

/** Only the objects of Tauri's packages and of HTTP clients are followed. */
function isFollowed(known: Known): boolean {
  return isKind(known, 'external') && (isTauriPackage(known.from) || isHttpPackage(known));
}

const GLOBAL_OBJECTS = new Set(['window', 'globalThis', 'self']);
/** A polyfill or a logger may replace these, but a call to them still means the same. */
const PLATFORM_GLOBALS = /^(?:__TAURI|fetch$|XMLHttpRequest$|EventSource$)/;

/** The meaning of names, types and library calls in TypeScript and JavaScript. */
export class TypeScript implements Language<Script> {
  readonly evaluator: Evaluator<Script> = new Evaluator(this);
  readonly names: Names;
  private readonly classes: Classes;
  private readonly setters: Setters;
  private readonly namespaces = new Map<Script, Namespace>();
  private provisions: Map<Single, { script: Script; value: Value }[]> | undefined;

  constructor(private readonly project: Project) {
    this.names = new Names(project);
    this.classes = new Classes(project, this.evaluator);
    this.setters = new Setters(project, this.evaluator);
  }

  resolveName(script: Script, value: NameValue): Known {
    const { name, from, scope } = value;
    const declared = script.facts.classes[scope ?? -1];
    if (declared) return this.classes.classOf(script, declared);
    if (from === SPECTA || from === TAURPC) return { kind: 'external', from, chain: [name] };
    if (from !== undefined)
      return this.valueOf(this.names.definitionOf(script, value)) ?? { kind: 'open', name };
    if (script.host && !name.startsWith('<')) {
      const component = this.classes.classOf(script.host.script, script.host.fact);
      return this.evaluator.member(this.classes.anyInstanceOf(component, undefined), name);
    }
    if (GLOBAL_OBJECTS.has(name))
      return { kind: 'special', member: (key) => this.global(key, this.names.globalOf(script, key)) };
    return this.global(name, this.names.definitionOf(script, value));
  }

  instanceOf(type: Single, frame: Frame | undefined): Known | undefined {
    if (isClass(type)) return this.classes.anyInstanceOf(type, frame);
    if (isKind(type, 'external'))
      return isFollowed(type) ? { ...type, chain: [...type.chain, 'new'] } : undefined;
    const [derived] = isKind(type, 'object') ? type.value.fields : [];
    if (derived?.key === RESULT_OF) return this.resultOf(this.evaluator.member(type, RESULT_OF));
    const provided = this.providedFor(type)?.map(({ script, value }) =>
      this.evaluator.evaluate(script, value),
    );
    return provided && anyOf(provided);
  }

  callMethod(receiver: Single, name: string, args: Items): Known | undefined {
    return builtInResult(receiver, name, args, this.evaluator);
  }

  callExternal(callee: External, args: Items, constructs: boolean): Known {
    return libraryResult(callee, args, constructs, this.evaluator);
  }

  widenVariable(script: Script, value: Value, known: Known): Known {
    return this.setters.withInstalled(script, value, known);
  }

  /** Only what has members stands in for a value: one text that a function returns is not its type. */
  private resultOf(fn: Known): Known | undefined {
    const results = optionsOf(this.evaluator.call(fn, { count: 0, at: () => OPEN })).filter(
      (result) => isKind(result, 'object') || isKind(result, 'special') || isFollowed(result),
    );
    return results.length > 0 ? anyOf(results) : undefined;
  }

  private global(name: string, definition: Definition | undefined): Known {
    const defined =
      PLATFORM_GLOBALS.test(name) && definition?.kind !== 'package' ? undefined : this.valueOf(definition);
    return defined ?? { kind: 'external', from: '', chain: [name] };
  }

  private valueOf(definition: Definition | undefined): Known | undefined {
    switch (definition?.kind) {
      case 'value':
        return this.evaluator.evaluate(definition.script, definition.value);
      case 'package':
        return {
          kind: 'external',
          from: definition.from,
          chain: definition.name === '*' ? [] : [definition.name],
        };
      case 'namespace':
        return this.namespaceOf(definition.script);
      case 'component': {
        const { functions, component = -1 } = definition.script.facts;
        const fact = functions[component];
        return fact ? { kind: 'function', module: definition.script, fact } : { ...OPEN, foreign: true };
      }
      default:
        return undefined;
    }
  }

  private namespaceOf(script: Script): Namespace {
    return getOrCreate(this.namespaces, script, () => ({
      kind: 'special',
      namespaceOf: script,
      member: (key) => this.valueOf(this.names.exportOf(script, key)),
      anyMember: () => anyOf(script.facts.exports.map(([, value]) => this.evaluator.evaluate(script, value))),
    }));
  }

  /** What the app offers for a context or an injection key. */
  private providedFor(token: Single): { script: Script; value: Value }[] | undefined {
    if (!this.provisions) {
      this.provisions = new Map();
      for (const script of this.project.scripts.values()) {
        for (const provision of script.facts.provisions) {
          for (const key of optionsOf(this.evaluator.evaluate(script, provision.token))) {
            const isAnonymous = isKind(key, 'nothing') || (isKind(key, 'open') && !key.name);
            if (!isAnonymous) addTo(this.provisions, key, { script, value: provision.value });
          }
        }
      }
    }
    return this.provisions.get(token);
  }
}
