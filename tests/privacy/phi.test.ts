import { describe, expect, test } from 'vitest';
import { findSensitiveValues } from '../../src/privacy/find.js';
import { redactText } from '../../src/privacy/redact.js';
import { planted, reported, SETTINGS, valueMaker } from './values.js';

const make = valueMaker(11);
const { name, word, born, phone, email, address, ssn, digits } = make;
const mrn = () => digits(8);

describe('in text', () => {
  test.each([
    planted`failed for SSN ${ssn()}.`,
    planted`GET /patients/${ssn()}/chart`,
    planted`const userSsn = '${digits(9)}';`,
    planted`social security number: ${ssn().replaceAll('-', ' ')}`,
    planted`see MRN: ${mrn()}`,
    planted`opens MRN-${mrn()}`,
    planted`medical record number is ${`A${mrn()}`}`,
    planted`/chart?mrn=${mrn()}&tab=1`,
    planted`expect(chart.mrn).toBe('${mrn()}')`,
    planted`params.set('mrn', '${mrn()}')`,
    planted`NHS number ${make.nhs().replace(/(...)(...)/, '$1 $2 ')}`,
    planted`insurance member ID: ${`XKP${digits(9)}`}`,
    planted`member id ${`W${digits(9)}`}`,
    planted`insurance policy number ${digits(9)}`,
    planted`Medicare number ${`1EG4-TE${digits(2)[0]}-MK${digits(2)}`}`,
    planted`patient DOB ${born()}`,
    planted`DOB: ${`03/14/19${digits(2)}`}`,
    planted`the patient was born on ${`14 March 19${digits(2)}`}`,
    planted`patient name: ${name()}`,
    planted`Patient's name is ${`${word()} O'${word()}`} and she waits`,
    planted`const patientName = "${`José ${word()}`}";`,
    planted`crashes for patient ${name()} (MRN ${mrn()})`,
    planted`Patient ${name()}, born ${born()}, called from ${phone()}`,
    planted`Patient ${`Mary ${'Page'}`} reported it`,
    planted`**Patient:** ${`${word()}, ${word()}`}`,
    planted`${name()} (MRN ${mrn()}) fails to load`,
    planted`patient ${word()} was discharged, phone ${phone()}`,
    planted`assert_eq!(chart.mrn, "${mrn()}");`,
    planted`<PatientBanner name="${name()}" dob="${born()}" />`,
    planted`/patients?name=${`${word()}%20${word()}`}&dob=${born()}`,
    planted`patient email ${email()}`,
    planted`reach the patient at ${email()} or ${`+44 20 ${digits(4)} ${digits(4)}`}`,
    planted`patient phone: ${phone()}`,
    planted`the patient lives at ${`${address()}, ${word()}, IL ${digits(5)}`}`,
    planted` * Patient: ${name()}\n * Phone: ${phone()}\n * Address: ${address()}`,
    planted`"{\\"mrn\\":\\"${mrn()}\\"}"`,
  ])('case %#', ({ text, values }) => {
    expect(reported(text)).toEqual(values);
    expect(redactText(text)).toBe(
      values.reduce((rest, value) => rest.replace(value, '[REDACTED_PHI]'), text),
    );
  });
});

describe('in records', () => {
  test.each(
    Object.entries({
      'visit.json': planted`{\n "patient": {\n  "ward": "East Wing",\n  "name": "${name()}",\n  "doctor": { "name": "Greg Holt", "phone": "(212) 555-0199" },\n  "contact": { "email": "${email()}" },\n  "medications": [{ "name": "Lisinopril Tablets" }]\n }\n}`,
      'patients.json': planted`[{"id":1,"first_name":"${word()}","last_name":"${word()}","birthDate":"${born()}"}]`,
      'rows.ndjson': planted`{"name":"${name()}","mrn":${mrn()}}\n{"name":"${name()}","mrn":"${mrn()}"}`,
      'fhir.json': planted`{"entry":[{"resource":{"resourceType":"Patient","identifier":[{"value":"${mrn()}"}],"name":[{"use":"official","family":"${word()}","given":["${word()}"]}],"telecom":[{"system":"phone","value":"${phone()}"}],"birthDate":"${born()}","address":[{"line":["${address()}"]}]}},{"resource":{"resourceType":"Practitioner","name":[{"family":"Holt"}]}}]}`,
      'typed.ts': planted`const rows: Patient[] = [\n  { id: 1, name: '${name()}', phone: '${phone()}' },\n];\nconst drug = { name: 'Aspirin Forte' };`,
      'mock.ts': planted`const mockPatient = {\n  // it's new\n  id: next(),\n  lastName: '${word()}',\n  dob: new Date('${born()}'),\n};`,
      'call.ts': planted`invoke('save_patient', {\n name: '${name()}',\n dob: '${born()}' });`,
      'patients/1.json': planted`{"name":"${name()}","patient_name":"${name().toLowerCase()}"}`,
      'struct.rs': planted`fn seed<'a>() { let p = Patient {\n id: 4,\n name: "${name()}".to_string(),\n email: Some(String::from("${email()}")),\n }; }`,
      'raw.rs': planted`const BODY: &str = r#"{\n "patient": {\n "id": 2,\n "name": "${name()}" } }"#;`,
      'visits.csv': planted`ward,Patient Name,patient_dob,doctor_name\r\neast,"${`${word()}, ${word()}`}",${born()},Greg Holt\r\n`,
      'export.tsv': planted`name\tmrn\tphone\n${name()}\t${mrn()}\t${phone()}`,
      'patients.csv': planted`id;name;address\n1;${name()};${address()}\n`,
      'seed.sql': planted`INSERT INTO "patients" (id, name, dob) VALUES\n (1, '${name()}', DATE '${born()}'),\n (2, '${`${word()} O''${word()}`}', NULL);\nINSERT INTO wards (name) VALUES ('Saint Olave');`,
      'dump.sql': planted`CREATE TABLE charts (id INT, mrn VARCHAR(20), PRIMARY KEY (id));\nINSERT INTO charts VALUES (1, '${mrn()}');\nUPDATE patients SET phone = '${phone()}' WHERE id = 1;\nCOPY public.patients (id, email) FROM stdin;\n1\t${email()}\n\\.\n`,
      'query.rs': planted`db.execute("INSERT INTO patients (id, name) VALUES (1, '${name()}')", []);`,
      'adt.hl7': planted`MSH|^~\\&|LAB|EAST\rPID|1||${mrn()}^^^EAST^MR||${`${word()}^${word()}`.toUpperCase()}||${born().replaceAll('-', '')}|F|||${`${address()}^^${word()}`}||${phone()}\r`,
      'seed.yaml': planted`patients:\n- id: 1\n  name: ${name()}\n  doctor:\n    name: Greg Holt\n  phone: "${phone()}"\nowner:\n  name: Dana Roe\n`,
      'seed.toml': planted`[package]\nname = "Dana Roe"\n[[patient]]\nid = 1\nname = "${name()}"\n`,
      'chart.xml': planted`<Patient><id value="1"/><name><family value="${word()}"/></name><phone>${phone()}</phone></Patient><Clinic><name>Saint Olave</name></Clinic>`,
      'notes.md': planted`| Patient | MRN |\n|---|---|\n| ${name()} | ${mrn()} |\n`,
    }),
  )('%s', (path, { text, values }) => {
    expect(reported(text, path)).toEqual(values);
  });

  test('a record deep in a large file', () => {
    const who = name();
    const text = JSON.stringify({
      words: Array(30_000).fill('filler'),
      patient: { id: 1, ward: 'east', name: who },
    });
    expect(reported(text, 'dump.json')).toEqual([who]);
  });

  test("a value in the file's name", () => {
    const number = mrn();
    expect(reported('{}', `fixtures/mrn-${number}.json`)).toEqual([number]);
  });
});

describe('is not PHI', () => {
  test.each([
    'Written by Dana Roe <dana@roe.dev>, 2024-03-18',
    'Patient list, written by Dana Roe <dana@roe.dev> on 2024-03-18',
    'patient portal questions go to dana@roe.dev or 212-555-0199',
    'Please be patient, and write to dana@roe.dev',
    'If the patient has trouble, call support at 800-555-0199',
    'the patientId is passed as a label',
    "load({ patientId: '48213377', name: 'Blood Pressure' })",
    'SSN format is ###-##-####, never 000-00-0000',
    'patient name: required, at most 80 characters',
    'Patient Name: Required Field',
    'Opens the Patient Intake Wizard and the Patient Cohort Explorer',
    "const patient = { name: 'Full Name', dob: 'YYYY-MM-DD', email: '' };",
    'interface Patient { name: PersonName; mrn: string; dob: Date }',
    'pub struct Patient { pub name: String, pub mrn: Option<u64> }',
    'const MRN_LENGTH = 10000; const MAX_MRN = 99999999;',
    '2024-03-18: added the patient DOB field and MRN search',
    'className 123456789 and adobe 2019-04-02',
    `chat.kick({ memberId: '${digits(9)}' })`,
    `('4030', 'Insurance', '${digits(6)}'), { insurance: 250000 }`,
    `const user = { name: 'Dana Roe', birthDate: '${born()}', phone: '${phone()}' };`,
    `part number ${ssn()}`,
    `<input placeholder="${ssn()}" />`,
    `SSN, e.g. ${['123', '45', '6789'].join('-')}`,
    `NHS number ${make.nhs().replace(/.$/, (last) => String((Number(last) + 1) % 10))}`,
    '// the patient REST Endpoints; mrn: 12000 rows',
    'PID|TTY|TIME|CMD',
    "showPatient('Quarterly Numbers')",
  ])('case %#', (text) => {
    expect(reported(text)).toEqual([]);
  });

  test.each([
    ['locales/fi.json', '{"patient":{"name":"Koko Nimi"},"patientName":"Potilaan Nimi"}'],
    ['CHANGELOG.md', '## 1.2.0 (2024-03-18)\n- Patient search by MRN, thanks to Dana Roe <dana@roe.dev>'],
    ['staff.csv', 'name,email,phone\nDana Roe,dana@roe.dev,212-555-0199\n'],
    [
      'schema.sql',
      'CREATE TABLE patients (name TEXT, mrn VARCHAR(20));\nINSERT INTO patients (name, mrn) VALUES (?1, $2);',
    ],
    ['package.json', '{"name":"patient-portal","author":{"name":"Dana Roe","email":"dana@roe.dev"}}'],
  ])('%s', (path, text) => {
    expect(reported(text, path)).toEqual([]);
  });
});

describe('made-up data', () => {
  const allowed = (path: string, text: string, allowPaths: string[] = []) =>
    findSensitiveValues(path, text, { ...SETTINGS, privacy: { allowPaths } }).map((value) => value.allowed);

  const record = () => `{ id: 1, dob: '${born()}', mrn: '${mrn()}' }`;
  const certain = (text: string, path = 'src/a.ts') =>
    findSensitiveValues(path, text, SETTINGS).map((value) => value.allowed || value.certain);

  test.each([
    `const demoPatients = [\n  ${record()},\n];`,
    `load();\n// Sample data for the preview\nconst patients = [\n  ${record()},\n];`,
    `if (!isTauri()) {\n  return ${record()};\n}`,
  ])('is a warning where it says so, and only there: case %#', (sample) => {
    expect(certain(`${sample}\nconst patient = ${record()};`)).toEqual([false, false, true, true]);
  });

  test("is a warning when the file's name says so", () => {
    expect(certain(record(), 'mock-data/a.json')).toEqual([false, false]);
  });

  test.each(['const demographics =', 'const bloodSample =', '// This is not mock data\nconst a ='])(
    'is not what %s begins',
    (head) => expect(certain(`${head} ${record()};`)).toEqual([true, true]),
  );

  test.each([
    ['phone', '13800138000'],
    ['phone', '(212) 555-0142'],
    ['name', 'Jane Doe'],
    ['email', 'jo@example.org'],
    ['mrn', '12345678'],
  ])('a stock %s is redacted but not reported', (key, value) => {
    expect(allowed('a.ts', `const patient = { ${key}: '${value}' };`)).toEqual([true]);
  });

  test('is allowed by path', () => {
    const patterns = ['fixtures/', '*.seed.ts'];
    expect(allowed('app/fixtures/a.ts', ssn(), patterns)).toEqual([true]);
    expect(allowed('src/a.seed.ts', ssn(), patterns)).toEqual([true]);
    expect(allowed('src/a.ts', ssn(), patterns)).toEqual([false]);
  });

  test('is allowed by a comment that names its rule', () => {
    const text = `// source-map-tauri-ignore phi_literal\n'${ssn()}'\n'${ssn()}'\n'${make.github()}' // source-map-tauri-ignore phi_literal`;
    expect(allowed('a.ts', text)).toEqual([true, false, false]);
  });
});

test('each switch turns off its own kind only', () => {
  const [number, github] = [ssn(), make.github()];
  const text = `${number} ${github}`;
  expect(redactText(text, { scan: { detectPhi: false, redactSecrets: true } })).toBe(
    `${number} [REDACTED_SECRET]`,
  );
  expect(redactText(text, { scan: { detectPhi: true, redactSecrets: false } })).toBe(
    `[REDACTED_PHI] ${github}`,
  );
});
