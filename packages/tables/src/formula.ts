/** What a spreadsheet would run as a formula, also behind apostrophes, so that the guard can be undone. */
export const FORMULA = /^'*(?:\s*[=+@]|\s*-(?!\d+(?:\.\d+)?$)|[\t\r])/;
