import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { scan } from '../../src/scan/api.js';
import { APP } from '../support/app.js';
import { writeTree } from '../support/tree.js';
import { dicom, sqlite, xlsx } from './binary-files.js';
import { BINARY_FORMATS, type Patient, patientOf, saved, TEXT_FORMATS } from './record-formats.js';
import { reportedIn, search, valueMaker } from './values.js';

const FORMATS: [string, (patient: Patient) => Buffer][] = [
  ...Object.entries(TEXT_FORMATS).map(([name, write]): (typeof FORMATS)[number] => [
    name,
    (p) => saved(write(p), p),
  ]),
  ...Object.entries(BINARY_FORMATS),
];
const seeds = fc.integer({ min: 1, max: 1e9 });

test.each(FORMATS)('finds every value of a patient in %s', async (name, write) => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const patient = patientOf(seed);
    const found = (await reportedIn(name, write(patient))).join('\n');
    const text = TEXT_FORMATS[name]?.(patient) ?? '';
    const others = [patient.mrn, patient.born].filter((value) => text.includes(value));
    for (const value of [patient.first, patient.last, ...others]) expect(found).toContain(value);
  });
  await fc.assert(property, { seed: 15, numRuns: 25 });
});

test('the gate fails on each format, and no value is in any output or cache', async () => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const patients = FORMATS.map((_, at) => patientOf(seed + at * 7919));
    const records = FORMATS.map(([name, write], at) => [`data/${at}/${name}`, write(patients[at]!)] as const);
    const hooks = patients.map(
      ({ first, last }, at) =>
        `/** Broke for ${last}, ${first}. */\nexport const useOne${at} = () => fetch('/${first}-${last}');`,
    );
    const root = writeTree({ ...APP, ...Object.fromEntries(records), 'src/hooks.ts': hooks.join('\n') });
    // Young files are not cached.
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);

    const failure = await scan({ root, failOnPhi: true }).catch((error: Error) => error);
    expect(failure).toMatchObject({ exitCode: 1 });
    const { warnings } = await scan({ root, readAllFiles: true });
    clock.mockRestore();
    const flagged = new Set(
      warnings.flatMap((each) => (each.warning_type === 'phi_literal' ? each.source_path : [])),
    );
    expect(records.map(([file]) => file).filter((file) => !flagged.has(file))).toEqual([]);

    const written = fs
      .readdirSync(path.join(root, '.repo-search'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile());
    const output =
      String(failure) +
      written.map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'latin1')).join('\n');
    const values = patients.flatMap(({ first, last, mrn, iso }) => [first, last, mrn, iso]);
    expect(values.filter((value) => output.toLowerCase().includes(value.toLowerCase()))).toEqual([]);
  });
  await fc.assert(property, { seed: 16, numRuns: 3 });
});

test('a date in a spreadsheet is read by its style', async () => {
  const born = valueMaker(3).born();
  expect(
    await reportedIn(
      'a.xlsx',
      xlsx([
        ['Patient DOB', 'Visits'],
        [new Date(born), 21258],
      ]),
    ),
  ).toEqual([born]);
});

test.each([
  ['// seen on the chart with MRN\n// %s last week', 1],
  ['Affects MRNs %s, %s and %s', 3],
  ['<dl><dt>MRN</dt><dd class="a">%s</dd></dl>', 1],
])('finds each number of %j', async (template, count) => {
  const make = valueMaker(count);
  const numbers = Array.from({ length: count }, () => make.digits(8));
  const waiting = [...numbers];
  expect(
    await reportedIn(
      'a.ts',
      template.replaceAll('%s', () => waiting.shift()!),
    ),
  ).toEqual(numbers);
});

test.each([
  ['ISO_IR 100', 'Ayr\xe9^C\xf4me', ['Ayré^Côme']],
  ['ISO_IR 144', '\xbe\xe0\xdb\xde\xd2^\xb8\xd2\xd0\xdd', ['Орлов^Иван']],
  ['ISO_IR 192', Buffer.from('Lau^Sen=劉^森=').toString('latin1'), ['Lau^Sen', '劉^森']],
  ['\\ISO 2022 IR 87', 'Mori^Ken=\x1b$B?9\x1b(B^\x1b$B7r\x1b(B', ['Mori^Ken', '森^健']],
  ['\\ISO 2022 IR 149', '\x1b$)C\xb1\xe8^\x1b$)C\xb9\xce', ['김^민']],
])('reads the name in a DICOM file whose character set is %s', async (characterSet, name, found) => {
  expect(
    await reportedIn(
      'a.dcm',
      dicom(
        [
          [0x10, 0x10, 'PN', name],
          [0x10, 0x20, 'LO', 'LOCAL'],
        ],
        'explicit',
        characterSet,
      ),
    ),
  ).toEqual(found);
});

describe('stops no build for', () => {
  test.each<[string, string | Buffer]>([
    [
      'captions.json',
      '{"patient": {"name": "Vollständiger Titel", "dob": "Geburtsdatum", "phone": "Rufnummer"}}',
    ],
    ['messages_nl.properties', 'Patient.name=Volledige Naam\n'],
    ['patients/i18n/uz@cyrillic.json', '{}'],
    [
      'codes.ts',
      "const questions = { mrn: '46106-1' }; const SNOMED = { medicalRecordNumber: '398225001' };",
    ],
    ['layout.md', 'PID|1||MRN||FAMILY^GIVEN^MIDDLE||YYYYMMDD'],
    ['roles.md', '| Roles: Doctor, Patient, Nurse | Three |\n| Keys: Space, Escape, Enter | Ten |\n'],
    ['tags.py', "TAGS = {\n  'a': ('PN', 'Patient Name', ''),\n  'b': ('DS', 'Tilt Angle', ''),\n}\n"],
    ['counts.csv', 'visits,charts with MRN\n48213,40771\n'],
    ['template.csv', 'MRN,Last Name,First Name,DOB\nRequired,Required,Optional,MM/DD/YYYY\n'],
    ['heading.csv', 'Patient Name,Assigned Unit\n'],
    ['patients.csv', 'mrn,name,dob,ssn\n****2190,XXXXX,XX/XX/1961,XXX-XX-4410\n*****,R*** K***,,\n'],
    ['patients-study.csv', 'patient_id,birth_date,diagnosis\nA1,1961-01-01,I10\nA2,1974-01-01,I10\n'],
    ['staff.csv', 'name,birth_date,provider\nIlse Brandvold,1975-05-19,github\n'],
    [
      'note.json',
      '{"subject": {"reference": "Group/2", "display": "Dairy Herd"}, "actor": {"reference": "Practitioner/2", "display": "Ilse Brandvold"}}',
    ],
    ['empty.db', sqlite('CREATE TABLE patients (mrn, last_name, dob)')],
    [
      'clean.dcm',
      dicom([
        [0x10, 0x10, 'PN', 'Anonymized'],
        [0x10, 0x20, 'LO', '70413355'],
        [0x12, 0x62, 'CS', 'YES'],
      ]),
    ],
  ])('%s', async (name, content) => {
    const { values, fault, notRead } = await search(name, content);
    expect([values.filter(({ allowed }) => !allowed), fault, notRead]).toEqual([[], undefined, []]);
  });
});
