// Tells a person's name from a caption such as "Full Name" or "Intake Form".

const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

const GIVEN_NAMES = wordSet(`
  aaron adam ahmed aisha alan alex alexander ali alice amanda amy ana andrea andrew angela ann anna anne anthony ashley
  barbara ben benjamin betty bob brenda brian carlos carmen carol catherine charles charlotte chen chris christine
  christopher daniel david deborah dennis diana diego donald donna dorothy edward eleanor elena elizabeth emily emma eric
  ethan eve fatima frank gary george grace gregory hannah hans harold harry helen henry isabella jack jacob james jane
  janet jason jean jeffrey jennifer jessica joan joe john jonathan jose joseph joshua juan julia julie karen kate
  katherine kenneth kevin kimberly larry laura liam linda lisa lucas lucy luis marcus margaret maria marie mark martha
  mary matthew mei melissa michael michelle mike mohammed muhammad nancy nicholas nicole noah oliver olivia omar pamela
  patricia patrick paul peter pierre priya rachel raj rebecca richard robert ronald rosa ruth ryan sam samuel sandra sara
  sarah scott sharon sofia sophia stephanie stephen steven susan thomas timothy tom victoria walter wei william yuki`);

const VOCABULARY = wordSet(`
  a about access account action active add address admin admitted age alert all allergy an and anon anonymised anonymized anonymous any api app
  array at avatar badge banner base bed bill birth blank blood board body boolean box builder by cancel card care case
  center centre chart check claim client clinic clinical code cohort column complete component config consent contact
  context controller count create current dashboard data database date default deidentified delete demo demographic description
  detail diagnosis dialog directory discharge display dob doctor draft drawer dummy edit editor email empty encounter
  engine enter entry error event example export facing failed fake false family feature field file filter finder first
  flow folder for form format found from full given goes grid group guide handler header health help here history home
  hook hospital id identifier import in inactive index info input insurance intake interface invalid is item key lab label
  last layout legal length level link list load loading log login lookup maiden main manager masked match max medical member menu
  message middle min missing mock modal mode model module monitor mrn must my n/a name new next nhs no nom nombre none not
  note null number object of on one only option optional or order outcome overview page panel person phone picker
  placeholder plan please plugin portal preferred pressure preview primary privacy profile provider query queue record
  redacted referral registry removed report request required resource response result review right risk room route row safety
  sample save schedule schema score screen search select selected selector server service setting sheet should sidebar
  source ssn state status store string summary support surname sync system tab table tag team template test text the this
  timeline title to todo tool tracker transfer triage true two type undefined unknown unnamed update upload user valid
  value view viewer visit vital vorname nachname ward widget window with withheld wizard workflow your`);

const ABSTRACT_NOUN = /(?:tion|sion|ment|ness|ship|ology|graphy|ability|ware|[a-z]{5}ing)s?$|pa[tcz]ient/;
const HONORIFIC = /^(?:Mrs?|Ms|Mx|Miss)\.? /;
const PARTICLE = '(?:van|von|der|den|de|del|la|le|da|di|bin|al) ';
const NAME_WORD =
  "\\p{Lu}(?:[\\p{L}\\p{M}]|['’-](?=\\p{Lu})|-(?=\\p{L})|''(?=\\p{Lu})){0,30}(?:(?<=(?<!\\p{L})\\p{Lu})\\.)?";
const NAME = new RegExp(
  `(?:(?:Mrs?|Ms|Mx)\\. )?${NAME_WORD}(?:(?:, ?|[ ^+]|%20)(?:${PARTICLE}){0,2}${NAME_WORD}){0,3}(?![\\p{L}\\d_])`,
  'uy',
);
/** In a script that has none, only the caret of DICOM and HL7 tells a name from a caption. */
const WITHOUT_CAPITALS =
  /^[a-z]{2,}[ ^][a-z]{2,}$|^(?:[\p{Lo}\p{Lm}\p{M}]{1,30}\^){1,4}[\p{Lo}\p{Lm}\p{M}]{1,30}$/u;
const SEPARATOR = /([ ,^+]+|%20)/;

function isVocabulary(word: string): boolean {
  const lower = word.toLowerCase();
  if (word.length === 1) return false;
  const forms = [lower, lower.replace(/s$/, ''), lower.replace(/ies$/, 'y')];
  // `PatientCard` is an identifier; `McDonald` and `DeShawn` are not.
  return (
    forms.some((form) => VOCABULARY.has(form)) || ABSTRACT_NOUN.test(lower) || /\p{Ll}{3}\p{Lu}/u.test(word)
  );
}

/** Whether a name holds an honorific or a common given name, so that it needs no other evidence. */
export function isPlainlyPersonal(name: string): boolean {
  return HONORIFIC.test(name) || name.split(SEPARATOR).some((word) => GIVEN_NAMES.has(word.toLowerCase()));
}

/** No caption is written with the caret of DICOM and HL7. */
export function mayBeCaption(name: string): boolean {
  return !name.includes('^') && !isPlainlyPersonal(name);
}

export function wordsOfName(name: string): string[] {
  return name
    .replace(HONORIFIC, '')
    .split(/[\s,^+]+|%20/)
    .filter(Boolean);
}

export function hasSeveralWords(name: string): boolean {
  return SEPARATOR.test(name);
}

/** The name that begins at an offset, without the capitalised words that follow it. */
export function nameAt(text: string, at: number): string | undefined {
  NAME.lastIndex = at;
  // Words are at the even indexes, and what separates them at the odd ones.
  const parts = NAME.exec(text)?.[0].split(SEPARATOR) ?? [];
  const startsAsName = GIVEN_NAMES.has(parts[0]?.toLowerCase() ?? '');
  const stop = parts.findIndex((part, index) => {
    if (index % 2 === 1) return index > 1 && part.includes(',');
    // A surname may be any word: Mary Page.
    return isVocabulary(part) && !(index === 2 && startsAsName && /\p{Ll}/u.test(part));
  });
  const name = parts.slice(0, stop < 0 ? undefined : stop - (stop % 2 === 0 && stop > 0 ? 1 : 0)).join('');
  return /\p{L}{2}/u.test(name) ? name : undefined;
}

/** For a value whose key leaves no doubt that it is a patient's name. */
export function nameInAnyCase(value: string): string | undefined {
  if (!WITHOUT_CAPITALS.test(value)) return nameAt(value, 0);
  return value.split(/[ ^]/).some(isVocabulary) ? undefined : value;
}
