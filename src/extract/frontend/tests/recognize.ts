const TEST_NAME =
  /(?:\.(?:test|spec|e2e|e2e-spec|cy|stories|story|test-d)(?:\.svelte)?|_test|(?:^|\/)(?:setup-?tests?|tests?[-.]setup|(?:vitest|jest)[-.]setup))\.(?:[cm]?[jt]sx?|vue|svelte)$/i;
const TEST_ONLY_FOLDER = /(?:^|\/)(?:__(?:tests?|mocks|fixtures)__|\.storybook|cypress)\//;
const TEST_FOLDER = /(?:^|\/)(?:tests?|e2e|e2e-tests|specs?|playwright)\//;
/** Below one of these, `test` may be a feature or a route. */
const SOURCE_FOLDER = /(?:^|\/)(?:src|app|pages|routes|views|components|features|lib)\//;
const RUNNER_IMPORT =
  /^(?:import\b(?! type)[^'"\n]{0,200}|\} from |(?:const|let|var) [^'"\n]{0,200}require\()['"](?:vitest|bun:test|node:test|@jest\/globals|@playwright\/test|@wdio\/globals|@testing-library\/[\w/-]+|@vue\/test-utils|@angular\/core\/testing|@tauri-apps\/api\/mocks)['"]/m;
const TEST_CALL = /^[ \t]*(?:describe|it|test|beforeEach|(?:vi|jest)\.mock)\(['"`(]/m;
/** An app may fall back on mocks in a browser, or keep tests beside the code in `import.meta.vitest`. */
const APP_CODE =
  /\bimport\.meta\.(?:vitest|env)\b|\b(?:createRoot|createApp|bootstrapApplication|isTauri)\(|\binvoke[<(]/;

/** Tests, stories, mocks and their helpers: code that never ships, so its calls are not callers. */
export function isTestFile(path: string, text: string): boolean {
  if (TEST_NAME.test(path) || TEST_ONLY_FOLDER.test(path)) return true;
  const folder = TEST_FOLDER.exec(path);
  if (folder && (!SOURCE_FOLDER.test(path.slice(0, folder.index + 1)) || TEST_CALL.test(text))) return true;
  if (/\.config\.[cm]?[jt]s$/.test(path) || !RUNNER_IMPORT.test(text)) return false;
  return folder !== null || !APP_CODE.test(text);
}
