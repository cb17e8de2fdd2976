import { expect, it } from 'vitest';
import { plainText } from '../../../lib/read/text/inline.js';

it.each([
  ['**Gain** is *2* ***dBi***, __really__', 'Gain is 2 dBi, really'],
  ['**Power:**20 dBm', 'Power:20 dBm'],
  ['**a *b* c**', 'a b c'],
  ['\\*Plane wave \\_ \\(dBm\\) \\[1\\]', '*Plane wave _ (dBm) [1]'],
  ['&lt;b&gt; &amp; &#177;1&nbsp;dB &minus;3', '<b> & ±1 dB −3'],
  ['mW/cm <sup>2</sup>', 'mW/cm^2'],
  ['10<sup>-3</sup> f<sup>1/2</sup> 21.56<sup>a</sup>', '10^-3 f^(1/2) 21.56^a'],
  ['<sup>1</sup>20 dBm', '^1 20 dBm'],
  ['P<sub>max</sub> log<sub>10</sub>100 20<sub>1</sub>', 'Pmax log10 100 20 1'],
  ['**0.02 mW/cm^2^** at P~max~, 10^-3^', '0.02 mW/cm^2 at Pmax, 10^-3'],
  ['Power<br>(dBm)<br/>', 'Power\n(dBm)'],
  ['<span style="color:red">3.5</span> [rule](https://example.com/a)', '3.5 rule'],
  ['`a*b*c` <!-- draft -->', 'a*b*c'],
  ['$\\frac{P \\times G}{4\\pi R^{2}}$', '(P × G)/(4π R^2)'],
  ['$$\\sqrt{30 \\cdot P} \\le 2\\,\\text{dBi} \\pm 1$$', '√(30 · P) ≤ 2 dBi ± 1'],
  ['$\\left[ 5 \\mu W \\right]$ \\(10^{-3}\\)', '[ 5 μ W ] 10^-3'],
  ['$1{,}500 \\log_{10} x_1 * y_1 * z$', '1,500 log10 x1 * y1 * z'],
  ['$\\sqrt[3]{x} \\frac12 25^\\circ 50\\%$', '(x)^(1/3) (1)/(2) 25° 50%'],
])('reads %s', (source, text) => {
  expect(plainText(source)).toBe(text);
});

it.each([
  '<Ant. 1 >',
  '<MCS0 - Ant. 1>',
  '<B mode> <A band>',
  'a * b * c',
  '30*P*G/(4*pi*R**2) + 10**3',
  '(100)* and (900/f)*',
  'power_dbm and gain_dbi',
  'R&D, 1 < 2 > 0',
  '$5 and $10',
  'a^2+b^2 and 10^2^3',
  '2402~2480~2500',
])('leaves %s alone', (text) => {
  expect(plainText(text)).toBe(text);
});

it('refuses a formula nested past the limit', () => {
  expect(() => plainText(`$${'{'.repeat(1000)}$`)).toThrow(/levels of nesting/);
});
