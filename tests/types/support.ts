import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';

export const DERIVE = '#[derive(Clone, serde::Serialize, serde::Deserialize)]';
export const IMPORTS = `import { Channel, invoke } from '@tauri-apps/api/core'; import { emit, listen } from '@tauri-apps/api/event';`;

/** An app that registers every `cmd fn` of its Rust, and whose page is one script. */
export function typedApp(rust: string, script: string, more: Files = {}): Files {
  const names = [...rust.matchAll(/cmd fn (\w+)/g)].map(([, name]) => name);
  return {
    ...APP,
    'src/App.tsx': `${IMPORTS}\n${script}\nexport default function App() { return <p />; }`,
    'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}serde_json = "1"\nchrono = "0.4"\n`,
    'src-tauri/src/lib.rs': `use tauri::Emitter; use serde_json::json; use std::collections::HashMap;
${rust.replaceAll('cmd fn', '#[tauri::command] fn').replaceAll('wire ', `${DERIVE} `)}
pub fn run() { tauri::Builder::default().invoke_handler(tauri::generate_handler![${names.join()}]).run(tauri::generate_context!()).unwrap(); }`,
    ...more,
  };
}

/** Each error and warning about arguments and types, as `severity rule: message remedy`. */
export async function typeFindings(rust: string, script: string, more?: Files): Promise<string[]> {
  const { warnings } = await scanFiles(typedApp(rust, script, more));
  return warnings
    .filter(({ severity, warning_type }) => severity !== 'info' && warning_type.endsWith('_mismatch'))
    .map((one) => `${one.severity} ${one.warning_type}: ${one.message} ${one.remediation}`);
}
