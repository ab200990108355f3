import { createHash } from 'node:crypto';
import fs from 'node:fs';

import type { Redactor } from '../privacy/redact.js';
import { TOOL_VERSION } from '../support/version.js';
import { buildMap } from '../map/build.js';
import type { Bundle } from '../model/documents.js';
import { findRemote } from './checkout.js';
import { DATA_ID, filesOf, type ReportData } from './data.js';

export const GENERATOR_TAG = '<meta name="generator" content="source-map-tauri">';

function dataOf(bundle: Bundle, root: string): ReportData {
  const { repo, repo_path, git_commit, scanned_at, format_version } = bundle.projectInfo;
  const map = buildMap(bundle);
  return {
    repo,
    root: repo_path,
    commit: git_commit,
    remote: findRemote(bundle.projectInfo, root, filesOf(map)),
    scannedAt: scanned_at,
    toolVersion: TOOL_VERSION,
    fromCrate: format_version === undefined,
    apps: bundle.artifacts
      .filter(({ kind }) => kind === 'tauri_app')
      .map(({ name = '', tauri_version, frameworks = [] }) => ({
        name,
        tauriVersion: tauri_version,
        frameworks,
      })),
    map: { ...map, steps: map.steps.map((step) => ({ ...step, artifactId: undefined })) },
  };
}

/** The build puts the page's code beside the chunk that needs it. */
function readAsset(name: string): string {
  return fs.readFileSync(new URL(`./page/${name}`, import.meta.url), 'utf8');
}

function hashOf(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** Text from the repository stands only in the JSON, and with no `<` that could end its element. */
export function renderReport(bundle: Bundle, root: string, redactor: Redactor): string {
  const json = JSON.stringify(redactor.data(dataOf(bundle, root))).replaceAll('<', '\\u003c');
  const [script, style] = [readAsset('main.js'), readAsset('style.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR_TAG}
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>source-map-tauri</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. It uses no network.</noscript>
<script type="application/json" id="${DATA_ID}">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}
