import type { CodeMap } from '../map/types.js';

/** What the page is given. */
export interface ReportData {
  repo: string;
  commit?: string;
  scannedAt: string;
  toolVersion: string;
  fromCrate: boolean;
  apps: { name: string; tauriVersion?: string; frameworks: string[] }[];
  map: CodeMap;
}

/** The id of the element that holds it as JSON. */
export const DATA_ID = 'report-data';
