/**
 * Turns one snapshot for each version, `[version, { key: value }]`, into each key's list of changes.
 * See `History` in src/acl/catalogue/data.ts.
 */
export function historiesOf(snapshots) {
  const keys = [...new Set(snapshots.flatMap(([, entries]) => Object.keys(entries)))].sort();
  const historyOf = (key) => {
    const changes = [];
    for (const [version, entries] of snapshots) {
      const value = entries[key] ?? null;
      const before = changes.at(-1)?.[1] ?? null;
      if (JSON.stringify(value) !== JSON.stringify(before)) changes.push([version, value]);
    }
    return changes;
  };
  return Object.fromEntries(keys.map((key) => [key, historyOf(key)]));
}

/** JSON with one line for each entry, so that a refresh reads well as a diff. */
export function formatData(data) {
  const table = (entries) => {
    const lines = Object.entries(entries).map(
      ([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`,
    );
    return lines.length > 0 ? `{\n${lines.join(',\n')}\n}` : '{}';
  };
  const isTable = (value) => typeof value === 'object' && !Array.isArray(value);
  const members = Object.entries(data).map(
    ([key, value]) => `"${key}":${isTable(value) ? table(value) : JSON.stringify(value)}`,
  );
  return `{\n${members.join(',\n')}\n}\n`;
}
