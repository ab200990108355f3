const TEST_NAME =
  /\.(?:test|spec|e2e|e2e-spec|cy|stories|story|test-d)(?:\.svelte)?\.(?:[cm]?[jt]sx?|vue|svelte)$/i;
const SETUP_NAME =
  /(?:^|\/)(?:setup-?tests?|tests?[-.]setup|(?:vitest|jest)(?:\.\w+)?[-.]setup)\.[cm]?[jt]sx?$/i;
const TEST_ONLY_FOLDER = /(?:^|\/)(?:__(?:tests?|test-utils|mocks|fixtures)__|\.storybook|cypress)\//;
const TEST_FOLDER = /(?:^|\/)(?:tests?|e2e|e2e-tests|specs?|playwright)\//;
/** Below one of these, `test` may be a feature or a route. */
const SOURCE_FOLDER = /(?:^|\/)(?:src|app|pages|routes|views|components|features|modules|lib)\//;
const COMPONENT = /\.(?:vue|svelte|astro)$/;
const IMPORT =
  /^(?:import\b(?! type)[^'"\n]{0,200}|\} from |(?:const|let|var) [^'"\n]{0,200}require\()['"]([^'"\n]{1,80})['"]/gm;
const RUNNER =
  /^(?:vitest|bun:test|node:test|@jest\/globals|@playwright\/test|@wdio\/globals|@testing-library\/.*|@vue\/test-utils|@angular\/core\/testing)$/;
const TAURI_MOCKS = '@tauri-apps/api/mocks';
const TEST_CALL = /^[ \t]*(?:describe|it|(?:Deno\.)?test|beforeEach|(?:vi|jest)\.mock)\(['"`(]/m;
/** An app may fall back on Tauri's mocks when it runs in a browser. */
const APP_CODE = /\b(?:createRoot|createApp|bootstrapApplication|isTauri|mount|render)\(|\binvoke[<(]/;

/** Tests, stories, mocks and their helpers: code that never ships, so its calls are not callers. */
export function isTestFile(path: string, text: string): boolean {
  if (TEST_NAME.test(path) || SETUP_NAME.test(path) || TEST_ONLY_FOLDER.test(path)) return true;
  const folder = TEST_FOLDER.exec(path);
  if (folder && !SOURCE_FOLDER.test(path.slice(0, folder.index + 1))) return true;
  if ((folder || /[-_]test\.\w+$/.test(path)) && TEST_CALL.test(text)) return true;
  if (COMPONENT.test(path) || /\.config\.[cm]?[jt]s$/.test(path)) return false;
  const imported = Array.from(text.matchAll(IMPORT), ([, from = '']) => from);
  if (imported.some((from) => RUNNER.test(from))) return true;
  return imported.includes(TAURI_MOCKS) && (folder !== null || !APP_CODE.test(text));
}
