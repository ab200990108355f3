import type { DraftFields } from '../model/drafts.js';
import { splitWords } from './words.js';

/**
 * An artifact's names as separate words, its own name first. Meilisearch splits neither camel case nor `|`,
 * so without them `modal` would miss `LoginModal`. Give it redacted fields: a split value escapes redaction.
 */
export function searchWords(fields: DraftFields): string {
  const names = [
    fields.name,
    fields.invoke_key,
    fields.plugin_export,
    fields.component,
    fields.nearest_symbol,
    fields.primary_component,
    fields.primary_wrapper,
    fields.primary_transport,
    fields.source_path?.slice(fields.source_path.lastIndexOf('/') + 1),
  ];
  return [...new Set(splitWords(names.join(' ')))].join(' ');
}
