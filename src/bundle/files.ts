export const DOCUMENT_FILES = {
  artifacts: 'artifacts.ndjson',
  edges: 'edges.ndjson',
  warnings: 'warnings.ndjson',
} as const;
export type DocumentGroup = keyof typeof DOCUMENT_FILES;
export const DOCUMENT_GROUPS = ['artifacts', 'edges', 'warnings'] as const;

/** The field of the summary that counts each group. */
export const COUNT_FIELDS = {
  artifacts: 'artifact_count',
  edges: 'edge_count',
  warnings: 'warning_count',
} as const;

export const SUMMARY_FILE = 'summary.json';
export const PROJECT_INFO_FILE = 'project-info.json';
export const INDEX_SETTINGS_FILE = 'meili-settings.json';

export const BUNDLE_FILES = [
  ...Object.values(DOCUMENT_FILES),
  SUMMARY_FILE,
  PROJECT_INFO_FILE,
  INDEX_SETTINGS_FILE,
];

/** Whether the tool itself writes an entry of this name into the output folder: a bundle, a report, a lock or a cache. */
export function isOutputName(name: string): boolean {
  return BUNDLE_FILES.includes(name) || /^(?:report\.html$|\.source-map-tauri\.|\.facts-cache-)/.test(name);
}

export const SCAN_AGAIN = 'Run "source-map-tauri scan" to write the bundle again.';
