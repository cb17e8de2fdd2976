import { describe, expect, it } from 'vitest';
import * as mpe from '../../lib/engine.js';

describe('47 CFR 1.1310 Table 1', () => {
  it.each([
    [0.3, 'general', 100, 614],
    [1.34, 'general', 100, 614],
    [10, 'general', 1.8, 82.4],
    [100, 'general', 0.2, 27.5],
    [900, 'general', 0.6, undefined],
    [100_000, 'general', 1, undefined],
    [2, 'occupational', 100, 614],
    [10, 'occupational', 9, 184.2],
    [100, 'occupational', 1, 61.4],
    [900, 'occupational', 3, undefined],
    [2400, 'occupational', 5, undefined],
  ])('at %s MHz, %s', (frequency, population, density, field) => {
    const limit = mpe.exposureLimit('fcc', frequency, population);
    expect(limit.densityMwCm2).toBeCloseTo(density, 9);
    expect(limit.eFieldVm).toBe(field);
  });

  it.each([
    [[824, 849], 824 / 1500],
    [[3, 10], 1.8],
    [[20, 450], 0.2],
  ])('judges the band %j at its strictest point', (band, limit) => {
    expect(mpe.densityLimitMwCm2('fcc', band)).toBeCloseTo(limit, 9);
  });

  it.each([[0.2], [100_001], [[0.1, 5]], [Number.NaN]])('gives no limit at %j', (frequency) => {
    expect(mpe.densityLimitMwCm2('fcc', frequency)).toBeUndefined();
  });
});

it('applies tune-up, cable loss and duty cycle to EIRP', () => {
  expect(mpe.eirpMw({ powerDbm: 19, tuneUpDb: 1, cableLossDb: 3, gainDbi: 13, dutyCycle: 0.25 })).toBeCloseTo(250, 9);
});

it('lets rounding decide a SAR test exclusion', () => {
  expect(mpe.unroundedExclusionValue(9.5, 5, 2480)).toBeCloseTo(2.99, 2);
  expect(mpe.exclusionValue(9.5, 5, 2480)).toBe(3.1);
});

it('gives no exemption threshold outside its range', () => {
  expect(mpe.sarBasedThresholdMw(2450, 41)).toBeUndefined();
  expect(mpe.sarBasedThresholdMw(250, 10)).toBeUndefined();
  expect(mpe.mpeBasedThresholdW(144, 0.2)).toBeUndefined();
  expect(mpe.exclusionThresholdMw(6500, 5)).toBeUndefined();
});

it('uses the stricter field where ICNIRP gives no density', () => {
  expect(mpe.densityLimitMwCm2('icnirp1998', 4)).toBeCloseTo(43.5 ** 2 / 3770, 9);
});
