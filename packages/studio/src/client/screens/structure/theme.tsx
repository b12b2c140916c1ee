import type { Choices } from '@george/project/workbench';
import type { JSX } from 'preact';
import { CheckField, ColourField, SelectField, TextField } from '../../parts/fields.tsx';
import { Group } from '../../parts/screen.tsx';
import { useSetting } from '../../settings.ts';
import { state } from '../../store.ts';
import { capitalised } from '../../words.ts';

type Theme = Choices['styles']['modern'];

const GENERICS = [
  ['sans-serif', 'Sans serif'],
  ['serif', 'Serif'],
  ['monospace', 'Monospace'],
] as const;
const COLOURS = {
  accent: 'Accent',
  heading: 'Headings',
  link: 'Links',
  text: 'Text',
  muted: 'Small print',
  rule: 'Rules',
  shade: 'Shading',
};
const SIZES = {
  body: 'Text',
  code: 'Code',
  small: 'Small print',
  title: 'Title',
  chapter: 'Chapter',
  division: 'Division',
  entry: 'Entry',
};

function options(...names: string[]): [string, string][] {
  return names.map((name) => [name, capitalised(name)]);
}

function keysOf<Key extends string>(object: Record<Key, unknown>): Key[] {
  return Object.keys(object) as Key[];
}

function Print({ usual }: { usual: Theme }): JSX.Element {
  return (
    <>
      <Group title="Sizes" hint="In points, on paper. Choose Print in the preview to see them.">
        <div class="grid three">
          {keysOf(SIZES).map((key) => (
            <TextField
              key={key}
              of={`theme.sizes.${key}`}
              label={SIZES[key]}
              placeholder={String(usual.sizes[key])}
            />
          ))}
          <TextField of="theme.lineHeight" label="Line height" placeholder={String(usual.lineHeight)} />
          <TextField of="theme.paragraphGap" label="Paragraph gap" placeholder={String(usual.paragraphGap)} />
        </div>
      </Group>
      <Group title="Margins" hint="In points, or as 20mm or 1in.">
        <div class="grid four">
          {keysOf(usual.page.margins).map((side) => (
            <TextField
              key={side}
              of={`theme.page.margins.${side}`}
              label={capitalised(side)}
              placeholder={String(usual.page.margins[side])}
            />
          ))}
        </div>
      </Group>
      {(['header', 'footer'] as const).map((edge) => (
        <Group
          key={edge}
          title={capitalised(edge)}
          hint={edge === 'header' ? 'It may hold {{chapter}}, {{page}} and any variable.' : undefined}
        >
          <div class="grid three">
            {keysOf(usual[edge]).map((side) => (
              <TextField
                key={side}
                live
                of={`theme.${edge}.${side}`}
                label={capitalised(side)}
                usual={usual[edge][side]}
              />
            ))}
          </div>
        </Group>
      ))}
    </>
  );
}

export function ThemeFields(): JSX.Element {
  const { styles } = state.project.choices;
  const style = String(useSetting(['style'])).toLowerCase();
  const usual: Theme = new Map(Object.entries(styles)).get(style) ?? styles.modern;
  return (
    <>
      <Group title="Style" hint="One look for every format. All below changes a part of it.">
        <div class="grid two">
          <SelectField of="style" label="Style" options={options(...keysOf(styles))} usual="modern" />
          <SelectField of="paper" label="Paper" options={options('a4', 'letter')} usual="a4" />
        </div>
        <div class="grid three">
          <SelectField
            of="theme.codeBlocks"
            label="Code"
            options={options('shaded', 'boxed', 'plain')}
            usual={usual.codeBlocks}
          />
          <SelectField
            of="theme.tables"
            label="Tables"
            options={options('rules', 'grid')}
            usual={usual.tables}
          />
          <SelectField
            of="theme.cover"
            label="Title page"
            options={options('left', 'centered')}
            usual={usual.cover}
          />
        </div>
        <CheckField of="theme.numberedHeadings" label="Number the headings" usual={usual.numberedHeadings} />
        <CheckField
          of="theme.chaptersStartPages"
          label="Start each chapter on a new page"
          usual={usual.chaptersStartPages}
        />
      </Group>
      <Group title="Colours">
        <div class="grid three">
          {keysOf(COLOURS).map((key) => (
            <ColourField
              key={key}
              of={`theme.colours.${key}`}
              label={COLOURS[key]}
              usual={usual.colours[key]}
            />
          ))}
        </div>
      </Group>
      <Group
        title="Fonts"
        hint="Word and browsers ask for the family. PDF embeds george's own font of that kind."
      >
        {keysOf(usual.fonts).map((use) => (
          <div key={use} class="grid two">
            <TextField
              live
              of={`theme.fonts.${use}.family`}
              label={`${capitalised(use)} family`}
              placeholder={usual.fonts[use].family}
            />
            <SelectField
              of={`theme.fonts.${use}.generic`}
              label={`${capitalised(use)} kind`}
              options={GENERICS}
              usual={usual.fonts[use].generic}
            />
          </div>
        ))}
      </Group>
      <Print usual={usual} />
    </>
  );
}
