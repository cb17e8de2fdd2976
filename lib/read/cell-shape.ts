const NUMBER = /^[<>≤≥~]?\s?[-+−–]?\s?(\d+([.,]\d+)*|\.\d+)([eE][-+]?\d+)?\s?([\p{L}%°µ][\p{L}/²^]{0,7}2?)?\*?$/u;

/** A number, perhaps with a unit. Used only to tell a table's body from headers and prose, never to read a value. */
export const looksNumeric = (text: string) => text.length <= 40 && NUMBER.test(text.trim()) && !/^802\.11/.test(text);
