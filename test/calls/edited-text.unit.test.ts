import fc from 'fast-check'
import MagicString from 'magic-string'
import { expect, test } from 'vitest'
import { EditedText } from '../../src/core/edited-text.ts'

const ORIGINAL = 'one two\nthree four\nfive'
const offset = fc.nat(ORIGINAL.length)

/** Ranges that do not overlap, and insertions that are not inside one, in any order. */
const edits = fc
  .tuple(
    fc.uniqueArray(offset, { maxLength: 8 }),
    fc.array(fc.constantFrom('insert', 'twice', 'replace', 'both'), { minLength: 8 }),
  )
  .map(([offsets, kinds]) =>
    offsets
      .sort((a, b) => a - b)
      .flatMap((start, at) => {
        const [insertion, range] = [start, offsets[at + 1] ?? start].map((end) => ({ start, end }))
        return {
          insert: [insertion],
          twice: [insertion, insertion],
          replace: [range],
          both: [insertion, range],
        }[kinds[at]]
      }),
  )
  .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))

test('edits give the text and the source map that magic-string does', () =>
  fc.assert(
    fc.asyncProperty(edits, async (all) => {
      const ours = new EditedText(ORIGINAL)
      const theirs = new MagicString(ORIGINAL)
      all.forEach(({ start, end }, at) => {
        ours.replace({ start, end }, `<${at}>`)
        if (start === end) theirs.appendLeft(start, `<${at}>`)
        else theirs.update(start, end, `<${at}>`)
      })
      ours.prepend('// first\n')
      theirs.prepend('// first\n')
      expect(ours.toString()).toBe(theirs.toString())
      expect((await ours.sourceMap()).mappings).toBe(theirs.generateMap({ hires: 'boundary' }).mappings)
    }),
    { seed: 1, numRuns: 500 },
  ))

test('of nested edits the outer counts, and of equal ones the later', () => {
  const text = new EditedText('abcdefgh')
  text.replace({ start: 1, end: 2 }, 'inner')
  text.replace({ start: 1, end: 4 }, 'X')
  text.insert(3, 'inner')
  text.replace({ start: 5, end: 6 }, 'earlier')
  text.replace({ start: 5, end: 6 }, 'Y')
  expect(text.toString()).toBe('aXeYgh')
})

test('edits that overlap in part are refused', () => {
  const text = new EditedText('abcdefgh')
  text.replace({ start: 1, end: 4 }, 'X')
  text.replace({ start: 3, end: 6 }, 'Y')
  expect(() => text.toString()).toThrow('Two edits overlap at offset 3.')
})
