import type { JSX } from 'preact';
import { TextField } from '../../parts/fields.tsx';
import { Group } from '../../parts/screen.tsx';
import { NamedValues } from '../named-values.tsx';

export function Variables(): JSX.Element {
  return (
    <>
      <Group title="Title page">
        <TextField live of="title" label="Title" placeholder="From the sources' folder" />
        <div class="grid two">
          <TextField live of="subtitle" label="Subtitle" usual="Reference Manual" />
          <TextField live of="release" label="Release" />
          <TextField live of="author" label="Author" />
          <TextField live of="date" label="Date" placeholder="That of the newest source" />
        </div>
        <TextField live of="notice" label="Notice" hint="At the foot of the page, such as a copyright." />
        <TextField of="logo" label="Logo" code hint="The path of a PNG, JPEG, GIF or SVG file." />
      </Group>
      <Group
        title="Variables"
        hint="Write {{name}} on the title page, or in a note, a title, a header or a footer. There are also {{title}}, {{release}}, {{date}}, {{author}} and {{revision}}."
      >
        <NamedValues path={['variables']} label="Your own variables" placeholder="company" />
      </Group>
    </>
  );
}
