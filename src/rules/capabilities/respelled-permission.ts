// The fix for a misspelt permission.
import type { AclFault } from '../../acl/fault-types.js';
import { invokeKeyOf, routeOf, splitName } from '../../acl/names.js';
import type { AppAcl, Permission } from '../../acl/types.js';
import type { FixPlan } from '../../model/fixes.js';
import { appViews } from '../context/apps.js';
import { allCalls } from '../context/calls.js';
import { GUESS, hasSameWords, isRemote, isSlip, respelling } from '../fixes.js';
import { dangerOf, isDeny } from '../permissions/grant-fix.js';
import type { RuleContext } from '../rule.js';

/** Without the parts that people add or leave out. */
function bare(name: string): string {
  const { plugin, identifier } = splitName(name.replace(/^(?:tauri-)?plugin[-:]/, ''));
  return `${routeOf(plugin)}:${identifier.replace(/^allow[-_]/, '')}`;
}

function permissionNamed(acl: AppAcl, name: string, calledKeys: string[]): Permission | undefined {
  const { plugin, identifier } = splitName(name);
  const namesake = invokeKeyOf(plugin, identifier.replace(/^allow-/, '').replaceAll('-', '_'));
  const known = [...acl.permissions, ...[namesake, ...calledKeys].flatMap((key) => acl.permissionsFor(key))];
  return known.find((permission) => permission.name === name);
}

export function respelledPermission(context: RuleContext, acl: AppAcl, fault: AclFault): FixPlan | undefined {
  // A set may serve any capability.
  if (!('name' in fault && 'meant' in fault) || fault.kind === 'undefined_set_member') return undefined;
  const { name, meant, path, line, column } = fault;
  const view = appViews(context).find((one) => one.acl === acl);
  const grant = acl.capabilities
    .flatMap(({ grants }) => grants)
    .find((one) => one.path === path && one.line === line && one.column === column);
  if (!meant || !view || !grant || isRemote(grant.capability)) return undefined;
  if (!isSlip(bare(name), bare(meant)) && !isSlip(name, meant)) return undefined;

  const calledKeys = allCalls(context).flatMap((call) =>
    call.acl === acl && call.certain ? call.invokeKey : [],
  );
  const permission = permissionNamed(acl, meant, [...new Set(calledKeys)]);
  // Of the permissions that are not at hand, only these are sure to bring no scope and no power.
  const isHarmless = isDeny(meant) || /^core:(?:\w+:)?default$/.test(meant);
  if (permission ? permission.scope.allow.length > 0 : !isHarmless) return undefined;
  const isNeeded = calledKeys.some((key) => acl.permissionsFor(key)[0]?.name === meant);
  const mayExist = fault.kind === 'undefined_permission' && fault.standIn !== undefined;
  const isSure = !mayExist && (hasSameWords(bare(name), bare(meant)) || isNeeded);
  const danger = permission && dangerOf(view, [permission]);
  return respelling('replace string', fault, name, meant, danger ?? (!isSure && GUESS));
}
