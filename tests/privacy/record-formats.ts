// One made-up patient, written in each form in which records travel.
import { gzipSync } from 'node:zlib';
import { dicom, DICOM_FORMS, docx, sqlite, xlsx, zip } from './binary-files.js';
import { valueMaker } from './values.js';

const MONTHS = 'January February March April May June July August September'.split(' ');
const HEADINGS = [
  ['MRN', 'Last Name', 'First Name', 'DOB'],
  ['PAT_MRN_ID', 'PAT_LAST_NAME', 'PAT_FIRST_NAME', 'BIRTH_DT'],
  ['Chart Number', 'Surname', 'Given name', 'D.O.B.'],
  ['Medical Record #', 'LAST_NM', 'FIRST_NM', 'Date of Birth (as registered)'],
  ['medicalRecordNumber', 'familyName', 'givenName', 'birthDate'],
];

export function patientOf(seed: number) {
  const make = valueMaker(seed);
  const pick = <T>(items: readonly T[]): T => items[Number(make.digits(6)) % items.length]!;
  const [mrn, last, first, iso] = [make.digits(8), `${make.word()}by`, `${make.word()}ia`, make.born()];
  const [year, month, day] = iso.split('-') as [string, string, string];
  const name = MONTHS[Number(month) - 1]!;
  const born = pick([
    iso,
    `${month}/${day}/${year}`,
    `${day}.${month}.${year}`,
    `${Number(month)}/${day}/${year.slice(2)}`,
    `${day}-${name.slice(0, 3).toUpperCase()}-${year.slice(2)}`,
    `${day}${name.slice(0, 3).toUpperCase()}${year}`,
    `${day} ${name} ${year}`,
    `${name} ${day} ${year}`,
    `${year}${month}${day}`,
    `${month}${day}${year}`,
  ]);
  return {
    pick,
    mrn,
    last,
    first,
    iso,
    born,
    packed: year + month + day,
    heading: pick(HEADINGS),
    row: [mrn, last, first, born],
  };
}

export type Patient = ReturnType<typeof patientOf>;

function csv({ pick, heading, row }: Patient): string {
  const delimiter = pick([',', ';', '\t', '|']);
  const quote = pick(['', '"']);
  const above = pick([
    '',
    `sep=${delimiter}\n`,
    `Morning list${delimiter.repeat(3)}\n\nPrinted by the front desk\n`,
  ]);
  return (
    above +
    [heading, row].map((cells) => `${cells.map((cell) => quote + cell + quote).join(delimiter)}\n`).join('')
  );
}

const json = ({ mrn, last, first, born }: Patient) =>
  JSON.stringify({ mrn, last_name: last, first_name: first, dob: born });
const padded = (cells: string[]) => cells.map((cell) => cell.padEnd(32));
const dashes = padded(['', '', '', '']).map((cell) => cell.replaceAll(' ', '-'));
const tags = (tag: string, cells: string[]) =>
  `<tr>${cells.map((cell) => `<${tag} class="a"><b>${cell}</b></${tag}>`).join('')}</tr>`;
const pairs = ({ heading, row }: Patient) => heading.map((label, at) => [label, row[at]!]);
const sqlRow = ({ row }: Patient, prefix = '') => row.map((cell) => `${prefix}'${cell}'`).join(', ');
const INSERT = 'INSERT INTO charts (mrn, last_name, first_name, dob) VALUES';
const strings = ({ row }: Patient) => row.map((cell) => `"${cell}"`);
const attributes = ({ mrn, last, first, packed }: Patient): [number, number, string, string][] => [
  [0x10, 0x10, 'PN', `${last}^${first}`],
  [0x10, 0x20, 'LO', mrn],
  [0x10, 0x30, 'DA', packed],
];

/** By the file's name. In each, the detector has to find at least the names. */
export const TEXT_FORMATS: Record<string, (patient: Patient) => string> = {
  'list.csv': csv,
  'export.dat': csv,
  'no-extension': csv,
  'patients.csv': ({ row }) => `${row.slice(0, 3).join()},1984-03-22\n`,
  'form.csv': (p) =>
    pairs(p)
      .map((pair) => `${pair.join()}\n`)
      .join(''),
  'diary.csv': (p) => `Name,DOB,Appointment\n${p.first} ${p.last},${p.born},Monday\n`,
  'psql.out': ({ heading, row }) =>
    `db=# select * from charts;\n${padded(heading).join('|')}\n${dashes.join('+')}\n${padded(row).join('|')}\n(1 row)\n`,
  'expanded.out': (p) =>
    `-[ RECORD 1 ]--\n${pairs(p)
      .map((pair) => `${padded(pair).join('| ')}\n`)
      .join('')}`,
  'mysql.log.1': ({ heading, row }) =>
    [dashes, heading, dashes, row, dashes].map((cells) => `| ${padded(cells).join(' | ')} |\n`).join(''),
  'sqlcmd.rpt': ({ heading, row }) =>
    [heading, dashes, row].map((cells) => `${padded(cells).join(' ')}\n`).join(''),
  'notes.md': ({ heading, row }) =>
    `# Merge\n\n| ${heading.join(' | ')} |\n|-|-|-|-|\n| ${row.join(' | ')} |\n`,
  'print.html': ({ heading, row }) => `<table>${tags('th', heading)}\n${tags('td', row)}</table>`,
  'card.htm': (p) =>
    `<table>${pairs(p)
      .map((pair) => tags('td', pair))
      .join('')}</table>`,
  'rows.ndjson': (p) => `${json(p)}\n`,
  'view.test.ts.snap': (p) =>
    `exports[\`loads 1\`] = \`\n${JSON.stringify(JSON.parse(json(p)), null, 2)}\n\`;\n`,
  'traffic.har': (p) =>
    JSON.stringify({ log: { entries: [{ response: { content: { text: json(p) } } }] } }, null, 1),
  'queue.log.2025-02-11': (p) => `INFO ${JSON.stringify({ message: JSON.stringify({ body: json(p) }) })}\n`,
  'look.ipynb': ({ heading, row }) =>
    JSON.stringify(
      { cells: [{ outputs: [{ text: [`${padded(heading).join(' ')}\n`, padded(row).join(' ')] }] }] },
      null,
      1,
    ),
  'seed.py': (p) => `ROWS = [${json(p).replaceAll('"', "'")}]\n`,
  'factory.py': (p) => `one = Patient(first_name="${p.first}", last_name="${p.last}")\n`,
  'values.yml': (p) => `- mrn: ${p.mrn}\n  last_name: ${p.last}\n  first_name: ${p.first}\n`,
  'asserted.ts': (p) =>
    `export const one = { givenName: '${p.first}', familyName: '${p.last}' } as Patient;\n`,
  'built.ts': (p) => `export const one = new Patient('${p.first}', '${p.last}', '${p.born}');\n`,
  'bound.ts': (p) => `await db.execute('${INSERT} ($1, $2, $3, $4)', [${strings(p).join(', ')}]);\n`,
  'params.rs': (p) =>
    `fn seed() { db.execute("${INSERT} (?2, ?3, ?4, ?5)", params![id(1, 2), ${strings(p).join(', ')}]); }\n`,
  'binds.rs': (p) =>
    `fn seed() { query(r#"${INSERT} (?, ?, ?, ?)"#)${strings(p)
      .map((cell) => `\n.bind(${cell})`)
      .join('')}; }\n`,
  'server.sql': (p) =>
    `INSERT [dbo].[Charts] (${p.heading.map((label) => `[${label.replace(/ \(.*|\W+/g, ' ').trim()}]`).join(', ')}) VALUES (${sqlRow(p, 'N')})\nGO\n`,
  'defined.sql': (p) =>
    `CREATE TABLE public.charts (note text, mrn text, last_name text, first_name text, dob date);\nINSERT INTO charts VALUES ('it\\'s', ${sqlRow(p)});\n`,
  'undefined.sql': (p) => `INSERT INTO \`patients\` VALUES (1, ${sqlRow(p)});\n`,
  'copy.dump': ({ row }) =>
    `COPY public.charts (mrn, last_name, first_name, dob) FROM stdin;\n${row.join('\t')}\n\\.\n`,
  'claim.837': (p) =>
    ['ST*837*1', `NM1*QC*1*${p.last}*${p.first}`, `DMG*D8*${p.packed}*F`, 'SE*4*1']
      .join(p.pick(['~', '~\n', '\n']))
      .replaceAll('*', p.pick(['*', '|'])),
  'feed.msg': (p) => `MSH|^~\\&|A\rPID|1||${p.mrn}||${p.last}^${p.first}||${p.packed}\r`,
  'v2.xml': (p) =>
    `<ORU_R01><PID><PID.5><XPN.1><FN.1>${p.last}</FN.1></XPN.1><XPN.2>${p.first}</XPN.2></PID.5></PID></ORU_R01>`,
  'summary.ccda': (p) =>
    `<ClinicalDocument><patientRole><patient><name><given>${p.first}</given><family>${p.last}</family></name></patient></patientRole></ClinicalDocument>`,
  'unit.xml': (p) =>
    `<dataset><person birthdate="${p.iso}"/><person_name given_name="${p.first}" family_name="${p.last}"/><patient patient_id="2"/></dataset>`,
  'result.json': (p) =>
    JSON.stringify({
      resourceType: 'Observation',
      subject: { reference: 'Patient/7', display: `${p.first} ${p.last}` },
    }),
  'result.xml': (p) =>
    `<Observation><subject><reference value="Patient/7"/><display value="${p.first} ${p.last}"/></subject></Observation>`,
  'study.json': (p) =>
    JSON.stringify([{ '00100010': { vr: 'PN', Value: [{ Alphabetic: `${p.last}^${p.first}` }] } }]),
  'study.dump': (p) => `(0010, 0010) Patient's Name      PN: '${p.last}^${p.first}'\n`,
  'ticket.txt': (p) => `Patient name:\n${p.first} ${p.last}\nMRN:\n${p.mrn}\n`,
};

export const BINARY_FORMATS: Record<string, (patient: Patient) => Buffer> = {
  'list.csv.gz': (p) => gzipSync(csv(p)),
  'bundle.zip': (p) => zip({ 'a/readme.txt': 'Nothing.', 'a/rows.json': json(p) }),
  'sheets.zip': (p) => zip({ 'list.xlsx': xlsx([p.heading, p.row]) }),
  'list.xlsx': (p) =>
    xlsx([
      ['Morning list'],
      [],
      ['Bed', ...p.heading],
      ['', Number(p.mrn), p.last, p.first, new Date(p.iso)],
    ]),
  'letter.docx': (p) => docx(['Dear colleague,', `Patient: ${p.first} ${p.last}`]),
  'table.docx': (p) => docx(['Round', p.heading, p.row]),
  'app.db': (p) =>
    sqlite(
      `CREATE TABLE charts (${p.heading.map((label) => `"${label}"`).join()}); INSERT INTO charts VALUES (${sqlRow(p)})`,
    ),
  'bodies.sqlite': (p) =>
    sqlite(`CREATE TABLE cache (key, body); INSERT INTO cache VALUES ('a', '${json(p)}')`),
  IM0001: (p) => dicom(attributes(p), p.pick(DICOM_FORMS)),
};

/** As other editors and systems would save it. */
export function saved(text: string, { pick }: Patient): Buffer {
  const lines = text.replaceAll('\n', pick(['\n', '\r\n']));
  return pick([
    () => Buffer.from(lines),
    () => Buffer.from(`\ufeff${lines}`),
    () => Buffer.from(`\ufeff${lines}`, 'utf16le'),
    () => Buffer.from(`\ufeff${lines}`, 'utf16le').swap16(),
    () => Buffer.from(`${lines}\n\nCaf\xe9\n`, 'latin1'),
  ])();
}
