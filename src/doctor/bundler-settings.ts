// Reads from a bundler's config whether a release gets source maps. The config is read as text, never run.
import { DataError, parseData } from '../support/data-formats.js';
import { isObject, type JsonValue, objectAt, textAt, valueAt } from '../support/json.js';

/** `conditional`: the config computes the setting. */
export type Emits = 'yes' | 'no' | 'conditional';

/** `buildCommand` is what builds the frontend for a release. */
export type SettingReader = (config: string, buildCommand: string) => Emits;

const TEXT_OR_COMMENT = /("(?:[^"\\\n]|\\.){0,999}"|'(?:[^'\\\n]|\\.){0,999}')|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const BRACE = /(?:([\w$]{1,99})["']?\s{0,9}:\s{0,99})?\{|\}/g;

function withoutComments(config: string): string {
  return config.replace(TEXT_OR_COMMENT, '$1');
}

/** Each match captures the first word of the setting's value. */
function settingsIn(code: string, key: string): RegExpExecArray[] {
  return [
    ...code.matchAll(
      new RegExp(
        `\\b${key}\\b["']?\\s{0,9}(?:[:=]|,(?<=["'].))\\s{0,99}([^\\s,;}]{0,99})|\\b${key}\\s{0,9}[,}]`,
        'g',
      ),
    ),
  ];
}

function emitsOf(values: (string | undefined)[]): Emits {
  if (values.every((value) => value === 'false')) return 'no';
  return values.every((value) => /^(?:true$|["'])/.test(value ?? '')) ? 'yes' : 'conditional';
}

/** For a bundler that has one key for it. */
export function byKey(key: string): SettingReader {
  return (config) => emitsOf(settingsIn(withoutComments(config), key).map((match) => match[1]));
}

/** The keys of the objects around a place. */
function keysAround(code: string, offset: number): string[] {
  const keys: (string | undefined)[] = [];
  for (const [token, key] of code.slice(0, offset).matchAll(BRACE)) {
    if (token === '}') keys.pop();
    else keys.push(key);
  }
  return keys.filter((key) => key !== undefined);
}

/** Only the top `sourcemap` counts, or the one for production. As an object, it has the pages' under `client`. */
export function nuxtSetting(config: string): Emits {
  const code = withoutComments(config);
  const valuesUnder = (keys: string): (string | undefined)[] =>
    settingsIn(code, 'sourcemap')
      .filter(({ index }) => keysAround(code, index).join('.') === keys)
      .flatMap(({ index, 1: value }) => {
        if (!value?.startsWith('{')) return [value];
        const object = code.slice(index, code.indexOf('}', index) + 1);
        return object.includes('...') ? [undefined] : settingsIn(object, 'client').map((match) => match[1]);
      });
  return emitsOf(
    ['$production', '$env.production', ''].map(valuesUnder).find((values) => values.length > 0) ?? [],
  );
}

/** A configuration overrides the options, and a later one an earlier. */
function angularTargetEmits(target: JsonValue | undefined, buildCommand: string): boolean {
  const flag = /--(no-)?source-map(?:=(\w+))?/.exec(buildCommand);
  if (flag) return flag[1] === undefined && flag[2] !== 'false';
  const chosen =
    /\bng build\b[^&|;\n]*? (?:--configuration|-c)[= ]+["']?([\w,-]+)/.exec(buildCommand)?.[1] ??
    (/ --prod\b/.test(buildCommand) ? 'production' : textAt(target, 'defaultConfiguration'));
  const setting = [
    valueAt(target, 'options', 'sourceMap'),
    ...(chosen?.split(',') ?? []).map((name) => valueAt(target, 'configurations', name, 'sourceMap')),
  ].findLast((value) => value !== undefined);
  return isObject(setting) ? setting.scripts !== false : setting === true;
}

export function angularSetting(config: string, buildCommand: string): Emits {
  let projects: (JsonValue | undefined)[];
  try {
    projects = Object.values(objectAt(parseData(config, 'jsonc'), 'projects'));
  } catch (error) {
    if (error instanceof DataError) return 'conditional';
    throw error;
  }
  const targets = projects
    .filter((project) => textAt(project, 'projectType') !== 'library')
    .flatMap(
      (project) => valueAt(project, 'architect', 'build') ?? valueAt(project, 'targets', 'build') ?? [],
    );
  return emitsOf(targets.map((target) => String(angularTargetEmits(target, buildCommand))));
}
