// The rules that plugins have for this pass over imports of types, which tie two files together just as well.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const text = /\.tsx?$/.test(file) && existsSync(file) ? readFileSync(file, 'utf8') : '';
    const names = typescript.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    known.set(
      file,
      names.filter((name) => name.startsWith('.')).map((name) => resolve(dirname(file), name)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from a file back to itself, if there is one. */
function circleThrough(start) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of importsOf(file)) {
      if (next === start) return [...chain, start];
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
}

export const noCircles = {
  create: (context) => ({
    Program(node) {
      known.delete(context.filename);
      const circle = circleThrough(context.filename)?.map((file) => relative(context.cwd, file));
      if (circle) context.report({ node, message: `Imports run in a circle: ${circle.join(' → ')}` });
    },
  }),
};
