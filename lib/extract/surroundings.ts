import type { Passage, Population } from '../model/claims.js';
import type { Labels, Traits } from '../model/labels.js';
import { CitationTracker } from './citation.js';
import { Footnotes, type GainUnit, gainUnitIn } from './footnotes.js';
import { impliesWorkers, isForWorkers, populationIn } from './prose/device-use.js';
import { namesAnything, namesRadio, traitsOf } from './traits.js';

// How many lines above a table still introduce it.
const INTRODUCING_LINES = 6;

const LONGEST_KEPT_LINE = 500;

// A line with more words than this beside the radio's name is a sentence, not a heading.
const MOST_OTHER_WORDS = 6;

const NUMBERED_HEADING =
  /^((\d{1,2}|[A-H](?=\.\d))(\.\d{1,2})*\.?|\d-\d\.|A(ppendix|PPENDIX|nnex|NNEX) \w\.?)\s+(?![MG]H[zZ])\p{Lu}\p{L}[^=]{0,90}$/u;
const ABOUT_POWER = /(output|conducted|transmit(ter)?|tx|rf|peak|average) power|e\.?i\.?r\.?p/i;
const ABOUT_EXPOSURE = /exposure|\bMPE\b|\bSAR\b|exempt|62311|62479|mW ?\/ ?cm/i;
const ABOUT_OTHER_TESTS =
  /spurious|(?<!maximum )emission|spectral|\bPSD\b|bandwidth$|band.?edge|blocking|adaptiv|stability|dwell|out.of.band|harmonic/i;

const HEADS_HISTORY = /^[\d. ]{0,8}(revision|change|version|amendment) (history|record|log):?$/i;
const OPENS_WITH_ISSUE = /^\W{0,3}((Rev\w*|Ver\w*|Issue)\.? ?(\w|[\d.]{1,5})\b|[A-H](:| \p{Lu}))/u;

export const isShort = (line: string): boolean =>
  line.length <= 100 &&
  (line.match(/\p{L}{2,}/gu)?.length ?? 0) <= 12 &&
  !/^[a-z]{3,} [a-z]|[a-z]{3}\.$|[a-z]{2}\. [A-Z][a-z]+ [a-z]/.test(line);

/** A heading without the words that only lead up to its subject: "Results for", "For". */
export function subjectOf(heading: string): string {
  const text = heading
    .replace(/[<>:=*]|\.{4,}/g, ' ')
    .replace(/((max\w*\.?|tune.?up|conducted|output|peak|average|measured|RF) )*power( is)?\s*$/i, '')
    .replace(/\s+/g, ' ')
    .replace(/[(,] ?$/, '')
    .trim();
  const lead = /^(.*?\b)?(for|of) /i.exec(text)?.[0];
  return (lead && !namesAnything(traitsOf(lead)) ? text.slice(lead.length) : text).replace(
    /^(\d+(\.\d+)+\.? (?!G)|\d-\d\. |(an?|the) )/i,
    '',
  );
}

interface Slots {
  radio?: string;
  mode?: string;
  variant?: string;
  antennas?: string;
  channel?: string;
}

/** What the text so far says of the rows that come next. */
export class Surroundings {
  readonly citations = new CitationTracker();
  readonly footnotes = new Footnotes();
  topic: 'power' | 'other' | undefined;
  mentionsExposure = false;
  isAtHeading = false;
  /** The line is an entry of a revision history, whose figures are those of earlier issues. */
  isInHistory = false;
  /** The radio that the current part of a device description is about. */
  subject: Traits | undefined;
  /** The line that named it, until rows follow. */
  subjectHeading: string | undefined;
  /** The lines read so far. */
  order = 0;
  /** The last few, with the one at hand at the end. */
  latestLines: readonly string[] = [];
  /** What a note says that gains are given in. */
  gainUnit: GainUnit | undefined;
  /** The file says that only workers are exposed. Null once it names the general population. */
  onlyPopulation: { value: Population; passage: Passage } | null | undefined;
  private population: { value: Population; passage: Passage } | undefined;
  private unclaimedPopulation: { value: Population; passage: Passage; order: number } | undefined;
  private section = '';
  private topicSection = '';
  private slots: Slots = {};
  /** The slots were filled from inside a table. */
  private isFromCaption = false;
  private headings: { text: string; order: number; caption: boolean }[] = [];

  /**
   * `label` is the part of the line that may name a radio or mode; a `caption` is a label row inside a table.
   * `running` is the line with those that it runs on into, and is empty for these.
   */
  read(passage: Passage, label: string | undefined, caption: boolean, running: string): void {
    const { text } = passage;
    const numbered = NUMBERED_HEADING.test(text) && isShort(text);
    this.order++;
    this.latestLines = [...this.latestLines.slice(-2), text.slice(0, LONGEST_KEPT_LINE)];
    this.isInHistory = HEADS_HISTORY.test(text) || (this.isInHistory && !numbered && OPENS_WITH_ISSUE.test(text));
    this.citations.read(text, numbered, running);
    this.readNote(text);
    this.mentionsExposure ||= ABOUT_EXPOSURE.test(text);
    if (numbered) [this.slots, this.headings, this.subject, this.subjectHeading] = [{}, [], undefined, undefined];
    const isTitle = text.split(' ').length <= 8 && !/[:=].|\.$/.test(text) && /^[\p{Lu}\d]/u.test(text);
    // A line of an equipment list, such as "Harmonic mixer, no. 7", opens no section.
    this.isAtHeading = numbered || (isTitle && !/, .*\d/.test(text));
    if (this.isAtHeading) this.followTopic(text, numbered);
    const population = populationIn(running, isShort(running));
    // A list that gives both limits chooses neither, so the stricter holds.
    const listsBoth =
      this.unclaimedPopulation?.value === 'general' &&
      this.unclaimedPopulation.order === this.order - 1 &&
      /\d ?m?W ?\//.test(text);
    if (population && !listsBoth) this.unclaimedPopulation = { value: population, passage, order: this.order };
    if (population === 'general') this.onlyPopulation = null;
    else if (population && this.onlyPopulation === undefined && (isForWorkers(running) || impliesWorkers(running)))
      this.onlyPopulation = { value: population, passage };
    if (label === undefined) return;
    const traits = traitsOf(label);
    const isSentence = /\bis\b.*\.$/.test(label);
    if (traits.words.length > MOST_OTHER_WORDS || (isSentence && !namesRadio(traits))) return;
    if (namesRadio(traits) && label === text && !/:./.test(text))
      [this.subject, this.subjectHeading] = [traits, subjectOf(text)];
    if (namesAnything(traits) || (caption && !population))
      this.headings.push({ text: subjectOf(label), order: this.order, caption });
  }

  readNote(line: string): void {
    this.footnotes.read(line);
    this.gainUnit ??= gainUnitIn(line);
  }

  /** A topic lasts through the subsections of its heading, and no further. */
  private followTopic(heading: string, numbered: boolean): void {
    const section = numbered ? (/^[A-H]?[\d.]*\d/.exec(heading)?.[0] ?? heading) : undefined;
    const topic = ABOUT_OTHER_TESTS.test(heading) ? 'other' : ABOUT_POWER.test(heading) ? 'power' : undefined;
    if (ABOUT_EXPOSURE.test(heading)) this.topic = undefined;
    else if (topic && topic !== this.topic) [this.topic, this.topicSection] = [topic, section ?? this.section];
    else if (topic && section && !section.startsWith(`${this.topicSection}.`)) this.topicSection = section;
    else if (section && !section.startsWith(`${this.topicSection}.`)) this.topic = undefined;
    this.section = section ?? this.section;
  }

  /** The population that captions a quoted limit table says nothing of the device. */
  takeCaptionPopulation(): Population | undefined {
    const caption = this.unclaimedPopulation;
    if (!caption || this.order - caption.order > 3) return undefined;
    this.unclaimedPopulation = undefined;
    return caption.value;
  }

  /** Call before a table that labels its own rows. The captions of another say nothing of it. */
  forgetCaptions(): void {
    if (this.isFromCaption) this.slots = {};
  }

  /** Call when rows begin: the headings above them replace those of the rows before. */
  introduceRows(beginning = this.order): { labels: Labels; population?: { value: Population; passage: Passage } } {
    // A calculation may explain its method at length between its heading and its numbers.
    const isUnnamed =
      !this.slots.radio &&
      !this.slots.mode &&
      this.headings.every(({ order }) => beginning - order >= INTRODUCING_LINES);
    const fresh: Slots = isUnnamed && this.subject?.band && this.subjectHeading ? { radio: this.subjectHeading } : {};
    const antennas = new Set<string>();
    for (const { text, order, caption } of this.headings) {
      if (beginning - order >= INTRODUCING_LINES) continue;
      const traits = traitsOf(text);
      const rest = text.replace(/[-,/]? ?\b(ant(enna)?|chain|port)s?\b.*/i, '').trim();
      for (const antenna of traits.antennas?.split('+') ?? []) antennas.add(antenna);
      if (traits.standard) fresh.mode = text.replace(/[-,]? ?\(?\bant(enna)?\.? ?\d( ?\+ ?\d)*\)?/i, '').trim();
      else if (namesRadio(traits)) fresh.radio = rest || text;
      else if (traits.channel) fresh.channel = text;
      else if (namesAnything(traitsOf(rest))) fresh.variant = rest;
      else if (caption && !traits.antennas && text.length <= 40) fresh.radio = text;
    }
    if (antennas.size > 0) fresh.antennas = `Ant. ${[...antennas].sort().join('+')}`;
    const { radio, mode, variant } = this.slots;
    if (fresh.radio) this.slots = fresh;
    else if (fresh.antennas) this.slots = { radio, mode, ...fresh };
    else this.slots = { ...this.slots, variant, ...fresh };
    if (fresh.mode && !fresh.radio && (traitsOf(radio ?? '').technology ?? 'wifi') !== 'wifi')
      this.slots.radio = undefined;

    this.isFromCaption = this.headings.at(-1)?.caption ?? this.isFromCaption;
    [this.headings, this.subjectHeading] = [[], undefined];
    this.population = this.unclaimedPopulation ?? this.population;
    this.unclaimedPopulation = undefined;
    this.citations.rowsFollowed();
    const { slots } = this;
    const modeText =
      [slots.mode, slots.mode?.includes(slots.variant ?? '') ? undefined : slots.variant].filter(Boolean).join(' ') ||
      undefined;
    return {
      labels: { radio: slots.radio, mode: modeText, antenna: slots.antennas, channel: slots.channel },
      population: this.population,
    };
  }
}
