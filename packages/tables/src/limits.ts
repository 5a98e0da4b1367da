/** Past these a table is refused. Those of `@pb/pabulib-io` hold too. */
export const TABLE_LIMITS = Object.freeze({
  fileBytes: 2 ** 27,
  unpackedBytes: 2 ** 28,
  titleRows: 20,
  cells: 2 ** 27,
  sheets: 1000,
  mappingBytes: 2 ** 23,
});

/** What a spreadsheet can hold. */
export const EXCEL = Object.freeze({
  rows: 1_048_576,
  columns: 16_384,
  characters: 32_767,
  digits: 15,
});
