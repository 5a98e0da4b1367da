/** The letters beyond ASCII of some languages, by the code page that Windows uses for them. */
const ALPHABETS: readonly (readonly [codePage: string, letters: string])[] = [
  ['windows-1252', 'äöüß'],
  ['windows-1252', 'àâçéèêëîïôùûœ'],
  ['windows-1252', 'áéíóúñü'],
  ['windows-1252', 'ãõáàâçéêíóôú'],
  ['windows-1252', 'àèéìòù'],
  ['windows-1252', 'åæøäöé'],
  ['windows-1250', 'ąćęłńóśźż'],
  ['windows-1250', 'áčďéěíňřšťúůýžľôä'],
  ['windows-1250', 'áéíóöőúüű'],
  ['windows-1250', 'ăâîşţ'],
  ['windows-1250', 'čćđšž'],
  ['iso-8859-2', 'ąćęłńóśźż'],
  ['windows-1254', 'çğıöşü'],
  ['windows-1257', 'ąčęėįšųūž'],
];

const PUNCTUATION = '\u00a0€£–—‘’‚“”„…«»°§';
const SAMPLE_BYTES = 2 ** 20;

/**
 * The code page under which most of the bytes beyond ASCII are letters of one language. Detectors
 * that go by word frequencies have too little to work with in a file of numbers and a few names.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const counts = new Int32Array(256);
  let inLongRuns = 0;
  sample.forEach((byte, at) => {
    counts[byte]++;
    if (Math.min(byte, sample[at + 1], sample[at + 2], sample[at + 3]) >= 0xc0) inLongRuns++;
  });
  const high = Uint8Array.from({ length: 128 }, (_, k) => 128 + k);
  // Latin scripts mix these bytes with ASCII; whole words of them are Cyrillic.
  if (4 * inLongRuns > high.reduce((sum, byte) => sum + counts[byte], 0)) return 'windows-1251';

  const fits = ALPHABETS.map(([codePage, letters]) => {
    const characters = [...new TextDecoder(codePage).decode(high, { stream: true })];
    const isExpected = (character: string): boolean =>
      (letters + PUNCTUATION).includes(character.toLowerCase());
    return characters.reduce((sum, c, k) => sum + (isExpected(c) ? counts[128 + k] : 0), 0);
  });
  return ALPHABETS[fits.indexOf(Math.max(...fits))][0];
}
