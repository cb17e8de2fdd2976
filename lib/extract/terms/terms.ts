/**
 * What labs call each quantity. Every term is scored against a label, so the order here means nothing.
 * Phrases are whole words, separated by commas; `calc*` stands for every word that begins so.
 */
import type { Dimension } from '../../quantity/units.js';
import type { Role } from './roles.js';

export interface Term {
  role: Role;
  /** The more specific meaning outweighs the general one: a "power limit" is a limit. */
  weight: number;
  /** `none` is a label without a unit. */
  units: readonly (Dimension | 'none')[];
  /** One of these names it. */
  names: string;
  /** One of these must stand in the label too. */
  beside?: string;
  /** Any of these rules it out. */
  against?: string;
}

const POWER = ['power', 'dBm', 'dB', 'none'] as const;
const GAIN = ['dBi', 'dBd', 'dB', 'numeric', 'none'] as const;
const EXPOSURE = ['density', 'field', 'magnetic', 'none'] as const;
const LENGTH = ['length', 'none'] as const;
const SHARE = ['percent', 'none'] as const;
const NONE = ['none'] as const;

const LIMIT =
  'limit, limitation, threshold, requirement, reference level, reference value, guideline value, ref level, power rule, cap, exclusion level, exemption level, permissible, permitted, allow*, not exceed, not be over, not be above, criteria, criterion, 限值, 限制, 基準値, 기준, 기준값, grenzwert, limite, límite, seuil, umbral, exemption erp, exemption eirp, exempt erp, exempt eirp, exempt up to, table entry, exemption power, exempt power, exempted power, exclusion power, exemption value, pth, p th, erpth, erp th, erp20cm, erp20, smax, s max, slim*, s lim, lpd, spec, tl, lim, thresh, thr';
const POWER_NAMES =
  'power, pwr, pow, output, conducted, cond, 功率, 電力, 出力, 출력, 전력, leistung, sendeleistung, ausgangsleistung, puissance, potencia, potência, potenza, p, pt, po, pout, pmax, pavg, pav, ptx, pin, tp, txp';
const GAIN_NAMES =
  'gain, 增益, 利得, 이득, gewinn, antennengewinn, ganancia, ganho, guadagno, g, gt, gn, ga, dg, gant, directivity';
const DISTANCE_NAMES =
  'distance, separation, spacing, dist, sep, standoff, stand off, 距离, 距離, 거리, abstand, distancia, distância, distanza, r, d';
const TUNE_UP = 'tune up, tuneup, turn up, turnup, tuned, tune';
const POPULATIONS = 'controlled, uncontrolled, occupational, occ, occup, gen pop, population, public, worker';
const OF_LIMIT =
  'of level, of reference level, of the reference level, of limit, of the limit, of mpe limit, of the mpe limit, to limit, to the limit';

// biome-ignore format: a line for each term
const POWERS: Term[] = [
  { role: 'power', weight: 3, units: POWER, names: POWER_NAMES },
  { role: 'power', weight: 2, units: ['power', 'dBm'], names: 'port, terminal, connector, feed, fed, amplifier, flange, antenna input, into, to the antenna, deliver*, transmit*, tx, rf, pep, puts out, put out, sends, emits, produces, generates, drives, runs' },
  { role: 'eirp', weight: 2.5, units: ['power', 'dBm'], names: 'radiates' },
  { role: 'tuneUp', weight: 4, units: POWER, names: `${TUNE_UP}, tolerance, target, upper bound, upper limit, rounded up, rated, declared, specified` },
  { role: 'tuneUp', weight: 9, units: ['power', 'dBm'], names: 'tune up limit, tuneup limit, upper limit, tolerance limit, production limit, factory limit' },
  { role: 'tolerance', weight: 5, units: [...POWER, 'percent'], names: 'tolerance, tol, variation, production spread', against: 'max*, power, with, incl*, plus' },
  { role: 'tolerance', weight: 5, units: ['dB', 'percent'], names: `${TUNE_UP}, tolerance, variation` },
  { role: 'target', weight: 5.5, units: POWER, names: 'target, nominal, normal', against: 'max*, with, incl*, plus, tolerance' },
  { role: 'average', weight: 6, units: POWER, names: 'time av*, timeav*, averages to, averaged over, frame av*, source based, duty cycle correct*, duty correct*, duty cycle adjust*' },
  { role: 'average', weight: 6, units: POWER, names: 'with, after, incl*, adjust*, correct*', beside: 'duty, cable, loss', against: 'without' },
  { role: 'statedPower', weight: 6.2, units: POWER, names: 'stated', against: 'tolerance' },
  { role: 'erp', weight: 6.5, units: POWER, names: 'erp, effective radiated, 有效辐射功率' },
  { role: 'eirp', weight: 7, units: POWER, names: 'eirp, isotropic*, pg, pire, 等效全向辐射功率, 等価等方輻射電力', against: 'gain relative, relative to' },
  { role: 'eirp', weight: 6.3, units: POWER, names: 'radiated power, radiated output, radiated peak, calculated power' },
  { role: 'eirp', weight: 8.8, units: ['power', 'dBm'], names: 'incl* gain, incl* antenna gain, incl* ant gain, plus gain, plus antenna gain, with gain, with antenna gain, gain incl*', against: `not, ${LIMIT}` },
  { role: 'compared', weight: 9, units: POWER, names: 'higher of, greater of, larger of, whichever, power compared, compared power' },
  { role: 'ignored', weight: 10, units: ['dBm', 'dB', 'none'], names: 'setting', against: 'duty, gain' },
  { role: 'ignored', weight: 10, units: POWER, names: 'spectral, psd, sensitivity, uncertainty, supply, consum*, dissipat*, rounded, rx, receive power, received, receiver, noise, rssi, reflected, reverse, spurious, harmonic, leakage, dc power, ac power, dc input, standby, idle, sleep, battery power, mains, wall socket, wall outlet, adapter, adaptor, poe, power class, power factor, power source, lamp, led, motor, heater, solar, audio, charging', against: 'duty, gain, rounded up, cable, coax*' },
  // These also name products that hold a radio.
  { role: 'ignored', weight: 10, units: POWER, names: 'speaker, loudspeaker, laser, optical', against: 'duty, gain, rounded up, cable, coax*, conducted, transmit*, tx, rf, radio, radiated, eirp, erp, tune up, antenna, bluetooth, wlan, wifi, wi fi' },
];

// biome-ignore format: a line for each term
const GAINS: Term[] = [
  { role: 'gain', weight: 8.5, units: ['dBi', 'dBd', 'numeric'], names: GAIN_NAMES },
  { role: 'gain', weight: 8.5, units: ['dB', 'none'], names: GAIN_NAMES },
  { role: 'gain', weight: 8.5, units: ['numeric', 'none'], names: 'isotropic', beside: 'ratio, factor' },
  { role: 'maxGain', weight: 9, units: GAIN, names: 'allow*, permitted, permissible, limit', beside: 'gain' },
  { role: 'ignored', weight: 9.1, units: GAIN, names: 'according to, to meet, based on', beside: 'eirp, erp, pd, mpe, density, limit, rule' },
  { role: 'maxGain', weight: 9.2, units: ['dBi', 'dBd'], names: 'according to, to meet, based on', beside: 'pd, mpe, density, exposure', against: 'eirp, erp' },
  { role: 'ignored', weight: 9.1, units: ['dBi', 'dBd'], names: 'eirp, erp, power limit', beside: 'allow*, permitted, limit' },
  { role: 'ignored', weight: 9.1, units: GAIN, names: 'by erp, by eirp, for erp, for eirp, per erp, per eirp, from erp, from eirp', beside: 'max gain, maximum gain, max antenna gain, maximum antenna gain' },
  { role: 'maxGain', weight: 9, units: GAIN, names: 'by mpe, per mpe, from mpe, for mpe, would comply, would still comply, still complies, would pass, would still pass', beside: 'gain' },
  { role: 'maxGain', weight: 9, units: ['dBi'], names: 'mpe', beside: 'g, g1, g2' },
  { role: 'ignored', weight: 9.1, units: ['dBi'], names: 'cap' },
  { role: 'addedGain', weight: 9, units: GAIN, names: 'beamforming gain, beam forming gain, bf gain, txbf gain, array gain, mimo gain, beamforming add*, correlation gain', against: 'directional, total, incl*, with, combined' },
  { role: 'ignored', weight: 10, units: GAIN, names: 'dbi to dbd, minus cable, minus coax*, less cable, less coax*, lna, receive gain, receiver gain, rx gain, processing gain, coding gain, spreading gain, conversion gain, if gain, agc, diversity gain, preamp*, front to back, isolation, sidelobe, side lobe, vswr' },
  { role: 'ignored', weight: 10, units: GAIN, names: 'amplifier gain, amp gain, pa gain, driver gain, booster gain' },
  { role: 'ignored', weight: 10, units: ['dB', 'none'], names: 'system gain' },
  { role: 'ignored', weight: 10, units: ['dB'], names: 'active gain, active antenna gain' },
  { role: 'loss', weight: 8.7, units: ['dB', 'numeric', 'none'], names: 'loss, loses, attenuation, attenuator, back off, backoff, power reduction, 损耗, 損失, 손실, dämpfung, kabeldämpfung, perte, pérdida, perda', against: 'gain' },
  { role: 'ignored', weight: 10, units: ['dB', 'numeric', 'none'], names: 'return loss, s11, s22, reflection coefficient, path loss, pathloss, space loss, propagation loss, body loss, packet loss, polari* loss, penetration loss, antenna factor' },
  { role: 'duty', weight: 9.5, units: ['dB', 'numeric', ...SHARE], names: 'duty, dutycycle, talk time, on time, air time, airtime, transmit time, of the time, of time, activity factor, usage factor, transmit factor, mode factor, division factor, slot factor, averag* factor, 占空比, tastverhältnis, rapport cyclique, ciclo de trabajo' },
  { role: 'duty', weight: 9.5, units: ['percent'], names: 'time averaging' },
  { role: 'duty', weight: 4, units: SHARE, names: 'dc, df, dcf' },
  { role: 'reflection', weight: 9.5, units: ['numeric', 'none'], names: 'reflection, 反射係数, 反射系数, reflexionsfaktor', against: 'coefficient' },
  { role: 'addedGain', weight: 9.5, units: ['dB'], names: 'reflection', against: 'coefficient, loss' },
  { role: 'efficiency', weight: 9.5, units: SHARE, names: 'efficiency, η' },
  { role: 'area', weight: 5, units: ['area'], names: 'area, aperture, a', against: 'feed, flange, subreflector, sub reflector, horn, effective, averaging' },
];

// biome-ignore format: a line for each term
const LENGTHS: Term[] = [
  { role: 'distance', weight: 4.5, units: ['length'], names: `${DISTANCE_NAMES}, range, radius, approach, away, keep clear, clearance, nearer, closer, as close as, as near as, to body, to the body, to user, to the user` },
  { role: 'distance', weight: 4.5, units: NONE, names: DISTANCE_NAMES },
  { role: 'distance', weight: 4, units: ['length'], names: 'instruction, manual, handbook', beside: 'gives, requires, specifies, prescribes', against: 'cable, cord, lead, compass, a, an' },
  { role: 'distance', weight: 4, units: ['length'], names: 'within', beside: 'no one, nobody' },
  { role: 'distance', weight: 6.1, units: ['length'], names: 'in manual, per manual, manual distance' },
  { role: 'fieldDistance', weight: 5, units: LENGTH, names: 'measur* dist*, dmeas, test site, chamber', against: 'separation' },
  { role: 'safeDistance', weight: 6, units: ['length'], names: 'safe*, complian*, boundary, where, at which, reached at, is met, is reached, be reached, to meet, at limit, at the limit, at mpe limit, to limit, to the limit, for limit, for the limit, limit distance, required, calculated, mpe dist*, keep out, keepout, exclusion zone, estimated, hazard dist*, hazard zone, rmin, dmin, r min, d min, rsafe, dsafe' },
  { role: 'safeDistance', weight: 6, units: NONE, names: 'safe*, complian*, mpe, required, calculated', beside: 'distance, separation' },
  { role: 'diameter', weight: 7, units: LENGTH, names: 'diameter, dish size, reflector size, major axis', against: 'feed, flange, subreflector, sub reflector, horn, coil, probe, cable' },
  { role: 'ignored', weight: 6.5, units: ['length'], names: 'recommend*, bend, valid range, applicable range, wavelength, lambda, λ, height, length, width, thickness, depth, size, dimension, diameter, altitude, elevation, near field, nearfield, far field, farfield, rnf, rff, coverage, antenna spacing, antenna to antenna' },
  { role: 'ignored', weight: 6.5, units: ['length'], names: 'between antenna', against: 'person, people, user, body' },
];

// biome-ignore format: a line for each term
const OUTCOMES: Term[] = [
  { role: 'exposure', weight: 7.2, units: EXPOSURE, names: 'density, dens, power flux, field strength, efield, e field, electric field, h field, hfield, magnetic field, flux, 功率密度, 電力密度, 電力束密度, 전력밀도, 电场强度, 電界強度, leistungsdichte, leistungsflussdichte, feldstärke, densité, densidad, densidade, densità, champ, campo, pd, cpd, pfd, seq', against: 'spectral, current density' },
  { role: 'exposure', weight: 3.5, units: EXPOSURE, names: 's, e, mpe' },
  { role: 'limit', weight: 8, units: ['power', 'dBm', 'dB', ...EXPOSURE], names: LIMIT, against: 'permitted gain, allowed gain, permissible exposure value, permissible exposure result, calculated maximum permissible' },
  { role: 'limit', weight: 4, units: ['density', 'field', 'magnetic'], names: `${POPULATIONS}, standard, limited`, against: 'calc*, result, measured' },
  { role: 'limit', weight: 7.5, units: NONE, names: '1g, 1 g, 10g, 10 g', against: 'calc*, result, value, estimat*' },
  { role: 'limit', weight: 9.3, units: NONE, names: 'limit', beside: 'ratio, sum, total, value', against: `${OF_LIMIT}, ratio of` },
  { role: 'ratio', weight: 8.2, units: SHARE, names: `ratio, share, percent*, fraction, contribution, quotient, ${OF_LIMIT}` },
  { role: 'ratio', weight: 3, units: ['percent'], names: 'mpe, limit, density, result, exposure' },
  { role: 'sum', weight: 8.4, units: SHARE, names: 'simultaneous*, summation, colocat*, co locat*, sum, ter, total, aggregate, combined, add* up, at once, together', against: 'power density, power, eirp' },
  { role: 'sum', weight: 8.4, units: ['density', 'sar'], names: 'sum, total, summation, combined power density, combined density, aggregate, cumulative, together, add* up', against: LIMIT },
  { role: 'ignored', weight: 9.7, units: ['dB', 'none'], names: 'margin', beside: 'power, eirp, erp', against: 'density' },
  { role: 'ignored', weight: 9.7, units: NONE, names: 'safety factor, times below, times under, factor below, headroom' },
  { role: 'margin', weight: 9.6, units: ['dB', 'none'], names: 'margin' },
  { role: 'margin', weight: 9.6, units: ['dB'], names: 'headroom', against: 'power, eirp, erp' },
  { role: 'ignored', weight: 10, units: ['density', 'field', 'magnetic', 'percent', 'power', 'dBuV/m', 'length'], names: 'margin, ambient, background, uncertainty' },
  { role: 'exclusion', weight: 9, units: NONE, names: 'calc*', beside: 'threshold, value, result, exclusion, sar', against: 'density, distance, ratio, mpe' },
  { role: 'exclusion', weight: 9, units: NONE, names: 'exclusion value, exclusion result, answer, sar value, threshold value' },
  { role: 'exclusion', weight: 2.5, units: NONE, names: 'calc, calculation, calculated, value' },
  { role: 'ignored', weight: 10, units: ['dBuV/m'], names: 'limit, reading' },
  { role: 'frequency', weight: 4.6, units: ['frequency', 'none'], names: 'freq*, fréq*, frecuencia, 频率, 頻率, 周波数, 주파수, f, fc' },
  { role: 'frequency', weight: 4.6, units: ['frequency'], names: 'carrier' },
  { role: 'ignored', weight: 6, units: ['frequency'], names: 'spacing, separation, step, raster, deviation, offset, error, stability, rbw, vbw, rx, receive, receiver, downlink, span, clock, crystal, oscillator, internal, intermediate, if freq*, lo, sampling, repetition, prf, pulse rate, symbol rate, chip rate, supply, mains, ac', against: 'tx, transmit*, uplink, works on, operates on' },
];

// biome-ignore format: a line for each term
const LABELS: Term[] = [
  { role: 'group', weight: 11, units: NONE, names: 'simultaneous group, tx group' },
  { role: 'group', weight: 1.1, units: NONE, names: 'group' },
  { role: 'population', weight: 10.5, units: NONE, names: 'population, environment, exposure category, exposure condition, exposure tier, exposure class, exposure type', against: 'limit' },
  { role: 'ignored', weight: 10.2, units: NONE, names: 'averaging time, mass, serial, remark, note, comment, estimated sar' },
  { role: 'ignored', weight: 0.5, units: NONE, names: 'no, number' },
  { role: 'verdict', weight: 9.8, units: NONE, names: 'pass fail, verdict, compliant, compliance, complies, conclusion, judgement, judgment, status, exempt, exempted, 结果, 結果, 判定, 결과, ergebnis, résultat, resultado', against: 'distance, margin, boundary, limit, threshold, power' },
  { role: 'verdict', weight: 2.7, units: NONE, names: 'result, evaluation' },
  { role: 'bandwidth', weight: 5, units: ['frequency', 'none'], names: 'bandwidth, band width, bw, channel width' },
  { role: 'channel', weight: 2.3, units: NONE, names: 'channel, ch' },
  { role: 'antenna', weight: 2, units: NONE, names: 'antenna, chain, 天线, ant, port' },
  { role: 'mode', weight: 1.6, units: NONE, names: 'mode, modulation, config*, standard, rate, protocol, condition, 模式, モード, 모드, modo, modus, betriebsart, mcs, nss, ntx' },
  { role: 'radio', weight: 1.3, units: NONE, names: 'radio, technolog*, function, band, service, transmitter, wireless, system, application, module, source' },
  { role: 'radio', weight: 0.7, units: NONE, names: 'eut, type, item, tx, rat, ref' },
  { role: 'mode', weight: 0.9, units: NONE, names: 'region, position, location, side' },
];

export const TERMS: readonly Term[] = [...POWERS, ...GAINS, ...LENGTHS, ...OUTCOMES, ...LABELS];

/** What a unit means where the label names no term. */
export const BY_UNIT_ALONE: Partial<Record<Dimension, Role>> = {
  frequency: 'frequency',
  power: 'level',
  dBm: 'level',
  dBi: 'gain',
  dBd: 'gain',
  numeric: 'gain',
  density: 'exposure',
  field: 'exposure',
  magnetic: 'exposure',
  'dBuV/m': 'eirp',
  sar: 'ignored',
  other: 'ignored',
};

/** Words that qualify a quantity without making it another. Any word that is neither here nor in a term is unknown. */
export const NEUTRAL = `a, an, the, of, at, to, in, into, on, for, from, by, and, or, per, as, is, its, this, that, each, all, up,
  setting, max*, min, minimum, peak, pk, average, avg, av, ave, rms, mean, burst, typical, typ, highest, lowest, worst, case, high, low,
  closest, nearest, shortest, smallest, least, largest, greatest, expected, intended, assumed, working, people, bystander,
  mid, middle, center, centre, upper, lower, total, net, overall, effective, equivalent, actual, true, real, available, applied, used, use,
  measur*, meas, test*, report*, evaluat*, predict*, assess*, comput*, operat*, analysis, input, level, strength, data, device,
  unit, product, equipment, manufactur*, user, human, body, head, extremity, person, exposure, radiat*, carrier, fundamental,
  directional, composite, correlated, uncorrelated, combined, individual, single, external, internal, integral, numeric*,
  si, linear, scale, factor, multiplier, epa, cycle, time, based, cable, coax*, line, feeder, feedline, waveguide, insertion, filter, duplexer,
  combiner, radome, fcc, ised, ic, eu, ce, us, usa, united, states, canada, wwan, cellular, mimo, siso, forward, envelope, final, general, mobile, portable, fixed, uplink, ground, limited, over, relative, dipole, aerial,
  de, du, la, der, antenne, antena, maximale, máxima, conducida, conduite, électrique, elektrische, 最大, 输出, 发射, 传导, 空中線, 안테나, 최대`;
