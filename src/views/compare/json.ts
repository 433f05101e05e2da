import { readableJson } from '../text.js';
import { COMPARISON_FORMAT } from './comparison.js';
import type { ComparisonFormat } from './format.js';

export const jsonFormat: ComparisonFormat = {
  opening: () => `{\n  "format": ${COMPARISON_FORMAT},\n  "specs": [`,
  spec: (result, position) => `${position > 0 ? ',' : ''}\n    ${readableJson(result, '    ')}`,
  closing: (summary) => `\n  ]${summary ? `,\n  "summary": ${readableJson(summary, '  ')}` : ''}\n}\n`,
};
