import type { Markup } from '../markup-types.js';
import { MarkupBuilder } from './builder.js';

export function isMarkupFile(path: string): boolean {
  return /\.(?:vue|svelte|astro|html?)$/i.test(path);
}

/** Each parser is loaded when its first file is met. */
export async function readMarkup(path: string, text: string): Promise<Markup> {
  const markup = new MarkupBuilder(path, text);
  if (/\.vue$/i.test(path)) (await import('./vue.js')).readVue(markup);
  else if (/\.svelte$/i.test(path)) (await import('./svelte.js')).readSvelte(markup);
  else if (/\.astro$/i.test(path)) (await import('./html.js')).readAstro(markup);
  else (await import('./html.js')).readHtml(markup);
  return markup.finish();
}
