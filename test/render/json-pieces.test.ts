import { expect, it } from 'vitest';
import { jsonPieces } from '../../lib/render/json-pieces.js';
import { renderJson } from '../../lib/support/visible.js';

it.each([0, 1, 200, 201, 400, 1001])('joins into the text of renderJson, with lists of %i', (length) => {
  const list = Array.from({ length }, (_, index) => ({ index, text: 'a\n]\u202e', cells: [[index]] }));
  for (const object of [{ list }, { absent: undefined, first: null, list, other: { list }, last: list }, {}])
    expect([...jsonPieces(object)].join('')).toBe(renderJson(object));
});
