/** Of the options in a form, only the ticked ones are said. */

const UNTICKED = /(?:[☐□]|\[ \](?= ?\p{L}))[^☐□☒☑■[\n]*/gu;
const TICKED_ANSWER = /\? *(?:[☒☑■]|\[x\])? *(?=(?:yes|no)\b)/gi;
const TICK_AFTER_NUMBER = /(?<=\d) ?[☒☑■] ?/g;
/** A line that ends in a box has each box after its option. */
const BOXES_FOLLOW = /^.{1,300}[☐□☒☑■]$/gm;
const UNTICKED_BEFORE = /(?<=^| )(?:\p{L}[^\s☐□☒☑■:]{0,20} ){1,4}[☐□]/gu;

const withBoxesAfter = (line: string) => line.replace(UNTICKED_BEFORE, '').replace(/[☒☑■]/g, '').replace(/ +/g, ' ');

export const withTicksResolved = (text: string): string =>
  text
    .replace(BOXES_FOLLOW, withBoxesAfter)
    .replace(UNTICKED, '')
    .replace(TICKED_ANSWER, ': ')
    .replace(TICK_AFTER_NUMBER, ' ');
