import { keyOf, sidecarsOf } from '../../acl/scopes/settings.js';
import {
  argumentRefusal,
  type ProgramRefusal,
  programRefusal,
  type ShellScope,
} from '../../acl/scopes/shell.js';
import { textAt } from '../../support/json.js';
import { configPathOf } from '../context/apps.js';
import type { Fault } from '../context/values.js';
import type { Rule } from '../rule.js';
import { addEntry, whereIs } from './advice.js';
import { type Attempt, judgeScoped, type ScopeJudge } from './judge.js';

function fileNameOf(path: string): string {
  return (path.split(/[/\\]/).at(-1) ?? '').replace(/\.exe$/, '');
}

function unlisted(name: string, attempt: Attempt): Fault {
  const { site, value, entries } = attempt;
  const byCommand = entries.allow.find((entry) => textAt(entry.value, 'cmd') === name);
  const meant = textAt(byCommand?.value, 'name');
  const program = site.isSidecar ? '"sidecar": true' : `"cmd": ${JSON.stringify(name)}`;
  const args = site.argumentCount === 0 ? '' : ', "args": […]';
  return {
    isForAnyValue: !value.isWhole,
    message: value.isWhole
      ? `No entry of the shell's scope is named "${name}"`
      : "The shell's scope holds no program, so it refuses every one",
    remedy:
      meant === undefined
        ? addEntry(`{ "name": ${JSON.stringify(name)}, ${program}${args} }`, attempt)
        : `Call it "${meant}": a page gives an entry's name, not its cmd.`,
  };
}

function describe(refusal: ProgramRefusal, attempt: Attempt): Fault {
  const { app, site, value, platform } = attempt;
  const name = site.argumentOf?.program ?? (value.isWhole ? value.text : '…');
  switch (refusal.why) {
    case 'empty':
    case 'not allowed':
      return unlisted(name, attempt);
    case 'not bundled': {
      const meant = sidecarsOf(app, platform).find((entry) => fileNameOf(entry) === fileNameOf(name));
      return {
        message: `The sidecar "${name}" is no entry of ${keyOf(app, 'externalBin')}`,
        remedy: meant
          ? `Call it "${meant}", here and in the shell's scope: a page gives the whole entry.`
          : `Add it to ${keyOf(app, 'externalBin')} in ${configPathOf(app)}.`,
      };
    }
    case 'sidecar flag':
      return {
        message: `"${name}" is called as ${site.isSidecar ? 'a sidecar, but its entry is none' : 'a program, but its entry is a sidecar'}`,
        remedy: site.isSidecar
          ? `Give its entry "sidecar": true in ${whereIs(refusal.by, attempt)}.`
          : 'Call it with Command.sidecar.',
      };
    default: {
      const argument = `Argument ${refusal.index + 1} of "${name}"`;
      const fault = refusal.why === 'missing argument' ? 'is missing, and must match' : 'does not match';
      return {
        message: `${argument} ${fault} the validator ${JSON.stringify(refusal.validator)}`,
        remedy: `Change the argument, or its validator in ${whereIs(refusal.by, attempt)}.`,
      };
    }
  }
}

const judge: ScopeJudge = (attempt) => {
  const { app, site, value, platform, entries } = attempt;
  const scope: ShellScope = {
    allow: entries.allow,
    externalBin: sidecarsOf(app, platform),
    tauriMajor: app.tauriMajor,
  };
  const refusal = (site.what === 'program' ? programRefusal : argumentRefusal)(value, site, scope);
  return refusal && describe(refusal, attempt);
};

export const programOutOfScope: Rule = {
  name: 'program_out_of_scope',
  severity: 'error',
  summary: 'The shell plugin refuses a program, a sidecar or a fixed argument.',
  manual: `A page gives the \`name\` of a scope entry, not its \`cmd\`. A sidecar goes by its whole \`externalBin\` entry, folder included.
\`execute\` and \`spawn\` each have a scope of their own.

A validator must match the whole argument at its own position; in Tauri 1, or with \`raw\`, a part is enough.
An argument with no validator is dropped or replaced, and not refused. Rust runs any program, with no scope.`,
  example: {
    plugins: ['shell'],
    wrong: {
      'src/main.tsx': `import { Command } from '@tauri-apps/plugin-shell';

await Command.create('git', ['status']).execute();`,
      'src-tauri/capabilities/default.json': '{ "permissions": ["shell:allow-execute"] }',
    },
    right: {
      'src-tauri/capabilities/default.json': `{
  "permissions": [
    { "identifier": "shell:allow-execute", "allow": [{ "name": "git", "cmd": "git", "args": ["status"] }] }
  ]
}`,
    },
  },
  prevents: [
    'program not allowed on the configured shell scope: …',
    'Scoped command … not found',
    'sidecar not configured under `tauri.conf.json > bundle > externalBin`: …',
  ],
  // An argument may be a password.
  hidesSource: true,
  check: (context) => judgeScoped(context, ({ what }) => what === 'program' || what === 'argument', judge),
};
