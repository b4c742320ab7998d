// fluent-inline/react

export { Localized, type LocalizedProps } from '../browser/components/react.ts'

/** The current locale. With `switching: 'in-place'`, the component renders again when that changes. */
export function useLocale(): string {
  throw new Error(
    'fluent-inline: "useLocale" was not compiled. Add the plugin to your bundler, as in plugins: [fluent()].',
  )
}
