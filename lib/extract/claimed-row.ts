import type { Citation, Claim, Passage, Row, Table, Values } from '../model/claims.js';
import type { Labels, Traits } from '../model/labels.js';
import { traitsOfLabels } from './row-label.js';

/** A row that understands its labels only when asked. Most rows are judged by their numbers alone. */
class ClaimedRow implements Row {
  values: Values = {};
  repeats: Row['repeats'] = [];
  rivals: Row['rivals'] = [];
  chainPowers: Claim[] = [];
  chainGains: Claim[] = [];
  labels: Labels = {};
  problems: string[] = [];
  unusable: Row['unusable'] = [];
  assumptions: string[] = [];
  private understood: { labels: Labels; traits: Traits } | undefined;

  constructor(
    public passage: Passage,
    public table: Table,
    public citation: Citation,
  ) {}

  get traits(): Traits {
    if (this.understood?.labels !== this.labels)
      this.understood = { labels: this.labels, traits: traitsOfLabels(this.labels) };
    return this.understood.traits;
  }

  with(changes: Partial<Row>): Row {
    return Object.assign(new ClaimedRow(this.passage, this.table, this.citation), this, changes);
  }
}

export const newRow = (passage: Passage, table: Table, citation: Citation): Row =>
  new ClaimedRow(passage, table, citation);
