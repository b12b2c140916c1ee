import { paragraph } from '@george/model';
import { takeBrief } from '../brief.ts';
import type { Convention } from '../conventions.ts';
import { emptyDocumentation } from '../documentation.ts';
import { unframe } from '../frame.ts';
import { collapseSpaces } from '../lines.ts';

export const doxygen: Convention = {
  detect: () => true,
  read(comment) {
    const documentation = emptyDocumentation();
    for (const piece of unframe(comment.text)
      .join('\n')
      .split(/\n\n|\n(?=[@\\])/)) {
      const text = collapseSpaces(piece).trim();
      const parameter = /^[@\\]param (\S+) (.*)/.exec(text);
      const returns = /^[@\\]returns? (.*)/.exec(text);
      if (parameter)
        documentation.parameters.push({
          names: [parameter[1] ?? ''],
          description: [paragraph(parameter[2] ?? '')],
        });
      else if (returns) documentation.returns.push(paragraph(returns[1] ?? ''));
      else if (text) documentation.body.push(paragraph(text.replace(/^[@\\]brief /, '')));
    }
    takeBrief(documentation);
    return [documentation];
  },
};
