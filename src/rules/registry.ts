import { argumentMismatch } from './commands/argument-mismatch.js';
import { broadCapability } from './capabilities/broad-capability.js';
import { capabilityNotEnabled } from './capabilities/capability-not-enabled.js';
import { commandWithoutPermissionEvidence } from './permissions/command-without-permission-evidence.js';
import { dynamicEvent } from './unresolved/dynamic-event.js';
import { dynamicHandler } from './unresolved/dynamic-handler.js';
import { dynamicHttp } from './unresolved/dynamic-http.js';
import { dynamicInvoke } from './unresolved/dynamic-invoke.js';
import { eventWithoutEmitter } from './events/event-without-emitter.js';
import { eventWithoutListener } from './events/event-without-listener.js';
import { featureNotEnabled } from './build/feature-not-enabled.js';
import { fileSkipped } from './project/file-skipped.js';
import { handlerOverwritten } from './commands/handler-overwritten.js';
import { invalidCapability } from './capabilities/invalid-capability.js';
import { invalidEventName } from './events/invalid-event-name.js';
import { invalidWindowLabel } from './windows/invalid-window-label.js';
import { missingRelatedTest } from './commands/missing-related-test.js';
import { parseError } from './project/parse-error.js';
import { permissionNotGranted } from './permissions/permission-not-granted.js';
import { phiLiteral } from './privacy/phi-literal.js';
import { pluginCommandWithoutPermissionEvidence } from './permissions/plugin-command-without-permission-evidence.js';
import { pluginNameMismatch } from './capabilities/plugin-name-mismatch.js';
import { pluginNotInitialized } from './permissions/plugin-not-initialized.js';
import { setupOverwritten } from './state/setup-overwritten.js';
import { stateNotManaged } from './state/state-not-managed.js';
import { windowBuiltInSyncCommand } from './windows/window-built-in-sync-command.js';
import { secretLiteral } from './privacy/secret-literal.js';
import { unknownCommand } from './commands/unknown-command.js';
import { unknownPermission } from './capabilities/unknown-permission.js';
import { unknownWindow } from './windows/unknown-window.js';
import { unregisteredCommand } from './commands/unregistered-command.js';
import { unusedCommand } from './commands/unused-command.js';
import { unusedPermission } from './permissions/unused-permission.js';
import { unusedSuppression } from './project/unused-suppression.js';
import { urlOutOfScope } from './scopes/url-out-of-scope.js';
import { versionMismatch } from './project/version-mismatch.js';
import { windowWithoutCapability } from './windows/window-without-capability.js';
import { invalidConfig } from './project/invalid-config.js';
import { noAppFound } from './project/no-app-found.js';
import { unresolvedImport } from './unresolved/unresolved-import.js';
import { assetNotServed } from './scopes/asset-not-served.js';
import { pathOutOfScope } from './scopes/path-out-of-scope.js';
import { programOutOfScope } from './scopes/program-out-of-scope.js';
import { cspBlocksRequest } from './csp/csp-blocks-request.js';
import { weakCsp } from './csp/weak-csp.js';
import { confirmNotAwaited } from './page/confirm-not-awaited.js';
import { dragDropBlocked } from './page/drag-drop-blocked.js';
import { globalApiNotEnabled } from './page/global-api-not-enabled.js';
import { listenerNotRemoved } from './page/listener-not-removed.js';
import { argumentTypeMismatch } from './types/argument-type-mismatch.js';
import { payloadTypeMismatch } from './types/payload-type-mismatch.js';
import { resultTypeMismatch } from './types/result-type-mismatch.js';
import type { Rule } from './rule.js';

/** In the order of the manual. */
export const RULES: readonly Rule[] = [
  unknownCommand,
  unregisteredCommand,
  handlerOverwritten,
  argumentMismatch,
  argumentTypeMismatch,
  resultTypeMismatch,
  payloadTypeMismatch,
  permissionNotGranted,
  unknownPermission,
  invalidCapability,
  invalidConfig,
  pluginNameMismatch,
  pluginCommandWithoutPermissionEvidence,
  commandWithoutPermissionEvidence,
  pluginNotInitialized,
  stateNotManaged,
  setupOverwritten,
  windowWithoutCapability,
  unknownWindow,
  windowBuiltInSyncCommand,
  capabilityNotEnabled,
  urlOutOfScope,
  pathOutOfScope,
  programOutOfScope,
  assetNotServed,
  cspBlocksRequest,
  weakCsp,
  versionMismatch,
  featureNotEnabled,
  invalidEventName,
  invalidWindowLabel,
  broadCapability,
  eventWithoutEmitter,
  eventWithoutListener,
  globalApiNotEnabled,
  listenerNotRemoved,
  confirmNotAwaited,
  dragDropBlocked,
  unusedCommand,
  unusedPermission,
  missingRelatedTest,
  phiLiteral,
  secretLiteral,
  dynamicInvoke,
  dynamicEvent,
  dynamicHttp,
  dynamicHandler,
  unresolvedImport,
  noAppFound,
  parseError,
  fileSkipped,
  unusedSuppression,
];
