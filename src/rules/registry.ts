import { argumentMismatch } from './checks/argument-mismatch.js';
import { broadCapability } from './checks/broad-capability.js';
import { capabilityNotEnabled } from './checks/capability-not-enabled.js';
import { commandWithoutPermissionEvidence } from './checks/command-without-permission-evidence.js';
import { dynamicEvent } from './checks/dynamic-event.js';
import { dynamicHandler } from './checks/dynamic-handler.js';
import { dynamicHttp } from './checks/dynamic-http.js';
import { dynamicInvoke } from './checks/dynamic-invoke.js';
import { eventWithoutEmitter } from './checks/event-without-emitter.js';
import { eventWithoutListener } from './checks/event-without-listener.js';
import { fileSkipped } from './checks/file-skipped.js';
import { handlerOverwritten } from './checks/handler-overwritten.js';
import { invalidCapability } from './checks/invalid-capability.js';
import { invalidEventName } from './checks/invalid-event-name.js';
import { invalidWindowLabel } from './checks/invalid-window-label.js';
import { missingRelatedTest } from './checks/missing-related-test.js';
import { parseError } from './checks/parse-error.js';
import { permissionNotGranted } from './checks/permission-not-granted.js';
import { phiLiteral } from './checks/phi-literal.js';
import { pluginCommandWithoutPermissionEvidence } from './checks/plugin-command-without-permission-evidence.js';
import { pluginNameMismatch } from './checks/plugin-name-mismatch.js';
import { pluginNotInitialized } from './checks/plugin-not-initialized.js';
import { secretLiteral } from './checks/secret-literal.js';
import { unknownCommand } from './checks/unknown-command.js';
import { unknownPermission } from './checks/unknown-permission.js';
import { unregisteredCommand } from './checks/unregistered-command.js';
import { unusedCommand } from './checks/unused-command.js';
import { unusedPermission } from './checks/unused-permission.js';
import { urlOutOfScope } from './checks/url-out-of-scope.js';
import { versionMismatch } from './checks/version-mismatch.js';
import { windowWithoutCapability } from './checks/window-without-capability.js';
import type { Rule } from './rule.js';

/** In the order of the manual. */
export const RULES: readonly Rule[] = [
  unknownCommand,
  unregisteredCommand,
  handlerOverwritten,
  argumentMismatch,
  permissionNotGranted,
  unknownPermission,
  invalidCapability,
  pluginNameMismatch,
  pluginCommandWithoutPermissionEvidence,
  commandWithoutPermissionEvidence,
  pluginNotInitialized,
  windowWithoutCapability,
  capabilityNotEnabled,
  urlOutOfScope,
  versionMismatch,
  invalidEventName,
  invalidWindowLabel,
  broadCapability,
  eventWithoutEmitter,
  eventWithoutListener,
  unusedCommand,
  unusedPermission,
  missingRelatedTest,
  phiLiteral,
  secretLiteral,
  dynamicInvoke,
  dynamicEvent,
  dynamicHttp,
  dynamicHandler,
  parseError,
  fileSkipped,
];
