import type { App } from '../types.js';

/** Each framework, by the package that shows it. */
const FRAMEWORKS = {
  '@angular/core': 'angular',
  '@sveltejs/kit': 'sveltekit',
  next: 'next',
  nuxt: 'nuxt',
  preact: 'preact',
  react: 'react',
  'solid-js': 'solid',
  svelte: 'svelte',
  vue: 'vue',
};

export function frameworksOf({ frontendPackage }: App): string[] {
  const dependencies = frontendPackage?.dependencies ?? {};
  return Object.entries(FRAMEWORKS).flatMap(([name, framework]) =>
    Object.hasOwn(dependencies, name) ? [framework] : [],
  );
}
