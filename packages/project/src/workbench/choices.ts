import { STYLES } from '@george/model';
import { DEFAULT_FORMATS, FORMAT_NAMES } from '../formats.ts';
import { ENTRY_PARTS, KINDS, RULES } from '../settings/schema.ts';

/** What the settings may choose from, and what holds when they say nothing. */
export const CHOICES = {
  formats: FORMAT_NAMES,
  defaultFormats: DEFAULT_FORMATS,
  kinds: KINDS,
  parts: ENTRY_PARTS,
  rules: RULES,
  styles: STYLES,
};

export type Choices = typeof CHOICES;
