import { type ConnectionOptions, resolveConnection } from '../../meilisearch/connection.js';
import type { ServerProbe } from '../../meilisearch/probe.js';
import type { Settings } from '../../model/settings.js';
import { Redactor } from '../../privacy/redact.js';
import { valuesInRepository } from '../../privacy/repository-values.js';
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

export async function run(options: DoctorOptions): Promise<ExitCode> {
  const settings = loadSettings(options);
  const workspace = openWorkspace(settings);
  const found = diagnose(workspace, settings);
  const { probe, problems } = await checkServer(options, settings);
  found.problems.push(...problems);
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
    printJson({ ...diagnosis, meilisearch_health: probe?.health, meilisearch });
  }
  return options.strict && diagnosis.problems.some(({ severity }) => severity !== 'info') ? 1 : 0;
}
