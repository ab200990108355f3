import type { AclFault } from '../../acl/fault-types.js';
import type { PatternFault } from '../../acl/label-patterns.js';
import type { AppAcl } from '../../acl/types.js';
import type { FixPlan } from '../../model/fixes.js';
import type { EncodingFault } from '../../workspace/types.js';
import { GUESS, hasSameWords, hasScope, isRemote, respelling } from '../fixes.js';
import type { Rule, RuleContext } from '../rule.js';
import { type Description, reportFaults } from './faults.js';
import { respelledPermission } from './respelled-permission.js';

const PATTERN_FAULTS: Record<PatternFault, string> = {
  unclosed_class: 'its "[" is never closed',
  misplaced_double_star: '"**" must stand alone between slashes',
};

export function describeMalformedName(name: string, meant: string | undefined): Description {
  return {
    message: `"${name}" is not a valid name for a permission.`,
    remedy: meant
      ? `Write "${meant}".`
      : "Use letters, digits and hyphens, with a colon after the plugin's name.",
    identity: [name],
  };
}

export function describeEncoding(noun: string, fault: EncodingFault): Description {
  return {
    message: `The ${noun} ${fault}, which stops the build.`,
    remedy: 'Save it as UTF-8 with no byte-order mark.',
    identity: ['encoding'],
  };
}

function describeUndefined(identifier: string, remedy: string): Description {
  return {
    message: `The config enables the capability "${identifier}", which no file defines.`,
    remedy,
    identity: [identifier],
  };
}

function describe(fault: AclFault): Description | undefined {
  switch (fault.kind) {
    case 'rejected_by_parser':
      return { message: fault.message, remedy: fault.remedy, identity: [fault.subject] };
    case 'malformed_name':
      return fault.isLookedUp ? undefined : describeMalformedName(fault.name, fault.meant);
    case 'set_cycle':
      return {
        message: `The set "${fault.set}" names "${fault.name}", which leads back to the set.`,
        remedy: `Remove "${fault.name}" from the set.`,
        identity: [fault.name],
      };
    case 'bad_label_pattern':
      return {
        message: `The label pattern "${fault.pattern}" is not valid: ${PATTERN_FAULTS[fault.cause]}.`,
        remedy: 'Use "*" for any text, "?" for one character and "[a-c]" for one of a range.',
        identity: [fault.pattern],
      };
    case 'bad_encoding':
      return describeEncoding('capability file', fault.cause);
    case 'bad_remote_url':
      return {
        message: `"${fault.url}" in remote.urls is no URL pattern: it has no scheme.`,
        remedy: `Write "https://${fault.url}".`,
        identity: [fault.url],
      };
    case 'defined_twice':
      return {
        message: `The capability "${fault.identifier}" is already defined in ${fault.firstPath}.`,
        remedy: 'Give one of them another identifier.',
        identity: [fault.identifier],
      };
    case 'listed_twice':
      return {
        message: `The config lists the capability "${fault.identifier}" twice.`,
        remedy: 'Remove this entry.',
        identity: [fault.identifier],
      };
    case 'undefined_capability':
      return describeUndefined(
        fault.identifier,
        `${fault.meant ? `Write "${fault.meant}"` : 'Remove it, or add such a capability'}. The list names identifiers, not files.`,
      );
    case 'needs_json5':
      return describeUndefined(
        fault.identifier,
        'Turn on the "config-json5" feature of tauri-build, or Tauri passes over the JSON5 file that defines it.',
      );
    default:
      return undefined;
  }
}

function fixFor(context: RuleContext, acl: AppAcl, fault: AclFault): FixPlan | undefined {
  if (fault.kind === 'rejected_by_parser' && fault.platform) {
    const { subject, platform, path } = fault;
    if (acl.capabilities.some((one) => one.path === path && isRemote(one))) return undefined;
    return respelling('replace string', fault, subject, platform, !hasSameWords(subject, platform) && GUESS);
  }
  if (fault.kind === 'undefined_capability' && fault.meant) {
    const { identifier, meant } = fault;
    if (acl.capabilities.some((one) => one.identifier === meant && (isRemote(one) || hasScope(one))))
      return undefined;
    return respelling('replace string', fault, identifier, meant, 'it turns a capability on');
  }
  return respelledPermission(context, acl, fault);
}

export const invalidCapability: Rule = {
  name: 'invalid_capability',
  severity: 'error',
  summary: "A capability would stop Tauri's build.",
  manual: `The causes are an identifier in two files, an unknown or repeated identifier in \`app.security.capabilities\`,
a misspelt platform (the names are \`linux\`, \`macOS\`, \`windows\`, \`android\` and \`iOS\`), a label pattern that is not a valid glob,
an entry of \`remote.urls\` with no scheme, bad syntax and a byte-order mark.`,
  prevents: ['capability with identifier X not found'],
  check: (context) => reportFaults(context, describe, fixFor),
};
