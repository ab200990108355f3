import type { AppAcl, Capability, WindowAccess } from '../acl/types.js';
import type { Program } from '../link/types.js';
import type { Platform } from '../model/basics.js';
import type { Power } from '../model/powers.js';
import { getOrCreate } from '../support/collections.js';
import { describe } from './describe.js';
import { WindowRights } from './rights/windows.js';
import type { Right } from './types.js';

/** What the windows and capabilities of one app let a page do. */
export class AppPowers {
  readonly rights: WindowRights;
  private readonly described = new Map<Right[], Power[]>();

  constructor(program: Program, acl: AppAcl) {
    this.rights = new WindowRights(program, acl);
  }

  ofWindow(access: WindowAccess): Power[] {
    return this.say(this.rights.ofWindow(access), access.window?.platforms ?? this.rights.acl.app.platforms);
  }

  ofCapability(capability: Capability): Power[] {
    return this.say(this.rights.ofCapability(capability), capability.possibleOn);
  }

  private say(rights: Right[], platforms: Platform[]): Power[] {
    return getOrCreate(this.described, rights, () => describe(rights, platforms, this.rights.machineOn));
  }
}
