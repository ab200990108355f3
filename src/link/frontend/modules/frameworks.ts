import type { App } from '../../../workspace/types.js';

const MAIN_FILE = /(?:^|\/)src\/(?:main|index)\.\w+$/;

/**
 * The frameworks whose build makes the pages, by their package, with the files that they load with no import.
 * In such an app an HTML file is only a template.
 */
const PAGE_MAKERS: Record<string, RegExp> = {
  '@sveltejs/kit': /\/\+[^/]+$|\/hooks\.[^/]+$|\/params\//,
  nuxt: /(?:^|\/)(?:(?:pages|layouts|plugins|middleware|modules|global)\/|(?:app|error)\.vue$|router\.options\.)/,
  next: /(?:^|\/)(?:pages\/|app\/(?:.*\/)?(?:page|layout|template|loading|(?:global-)?error|not-found|default)\.)/,
  astro: /(?:^|\/)pages\//,
  '@solidjs/start': /(?:^|\/)src\/(?:routes\/|(?:app|root|entry-client)\.)/,
  '@angular/core': MAIN_FILE,
  quasar: /(?:^|\/)src\/(?:App\.vue$|boot\/|(?:router|stores?)\/index\.|main\.)/,
  'react-scripts': MAIN_FILE,
  '@vue/cli-service': MAIN_FILE,
  'html-webpack-plugin': MAIN_FILE,
  '@rsbuild/core': MAIN_FILE,
};

/** Empty when the app's pages are its own HTML files. */
export function frameworkEntriesOf({ frontendPackage }: App): RegExp[] {
  return Object.entries(PAGE_MAKERS).flatMap(([name, entries]) =>
    frontendPackage?.dependencies[name] === undefined ? [] : entries,
  );
}
