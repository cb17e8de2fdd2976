import { columnSettings } from '../../extract/template.js';
import type { Jurisdiction } from '../../model/options.js';
import { parseSettings } from '../../review/parse-settings.js';

/**
 * The settings of a run, with `rules` laid over the file's, as text that a change of layout leaves the same. Wrong
 * settings throw here, and not once for each filing.
 */
export function settleSettings(
  file: { text: string; name: string } | undefined,
  override: Jurisdiction | undefined,
): { settings: string; rules: Jurisdiction | undefined } {
  const { rules: stated, columns } = file ? parseSettings(file.text, file.name) : {};
  columnSettings(columns);
  const rules = override ?? stated;
  return { settings: JSON.stringify({ rules, columns }), rules };
}
