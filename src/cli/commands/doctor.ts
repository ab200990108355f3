import { hasBundle, readBundle } from '../../bundle/read.js';
import { type ConnectionOptions, resolveConnection } from '../../meilisearch/connection.js';
import type { ServerProbe } from '../../meilisearch/probe.js';
import type { Settings } from '../../model/settings.js';
import { Redactor } from '../../privacy/redact.js';
import { valuesInRepository } from '../../privacy/repository-values.js';
import { isUpToDate, settingsOfBundle } from '../../scan/freshness.js';
import { UserError } from '../../support/errors.js';
import { type Ailment, diagnose } from '../../doctor/diagnose.js';
import { openWorkspace } from '../../workspace/open.js';
import { loadSettings } from '../../workspace/settings.js';
import { doctorText } from '../../doctor/text.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { print, printJson, wantsText } from '../output.js';

type DoctorOptions = GlobalOptions & ConnectionOptions;

/** No server is contacted unless the user or the config names one. */
async function checkServer(
  options: DoctorOptions,
  settings: Settings,
): Promise<{ probe?: ServerProbe; problems: Ailment[] }> {
  const warning = (message: string, remedy = 'Check the Meilisearch settings.'): Ailment => ({
    severity: 'warning',
    message,
    remedy,
  });
  try {
    const connection = resolveConnection(options, settings, 'write');
    if (!connection.configured) return { problems: [] };
    const { probeServer } = await import('../../meilisearch/probe.js');
    const probe = await probeServer(connection);
    return { probe, problems: probe.problem ? [warning(probe.problem, probe.remedy)] : [] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { problems: [warning(error.message, error.remedy)] };
  }
}

/** Undefined when there is no bundle, or it cannot be told. */
function isBundleCurrent(settings: Settings): boolean | undefined {
  try {
    const recorded = settingsOfBundle(readBundle(settings.outputDir, []).projectInfo, settings);
    return typeof recorded === 'string' ? undefined : isUpToDate(recorded);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function bundleAilments(settings: Settings, isCurrent: boolean | undefined): Ailment[] {
  if (isCurrent || !hasBundle(settings.outputDir)) return [];
  const message =
    isCurrent === false
      ? 'The bundle is behind: files or settings have changed since its scan.'
      : 'The bundle may be behind: its scan left nothing to compare the files with.';
  return [{ severity: 'info', message, remedy: 'Run "source-map-tauri scan" before upload or trace.' }];
}

export async function run(options: DoctorOptions): Promise<ExitCode> {
  const settings = loadSettings(options);
  const workspace = openWorkspace(settings);
  const found = diagnose(workspace, settings);
  const { probe, problems } = await checkServer(options, settings);
  const isCurrent = isBundleCurrent(settings);
  found.problems.push(...bundleAilments(settings, isCurrent), ...problems);
  // The name of a folder or a file may hold a value, with or without what marks it as one.
  const diagnosis = new Redactor(await valuesInRepository(workspace, settings), settings).data(found);

  if (wantsText(options)) print(doctorText(diagnosis, probe, options.verbose === true));
  else {
    const meilisearch = probe && {
      url: probe.url,
      index: probe.index,
      version: probe.version,
      key: probe.key,
      missing_actions: probe.missingActions,
    };
    printJson({ ...diagnosis, bundle_up_to_date: isCurrent, meilisearch_health: probe?.health, meilisearch });
  }
  return options.strict && diagnosis.problems.some(({ severity }) => severity !== 'info') ? 1 : 0;
}
