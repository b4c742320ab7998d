// fluent-inline/react

export { Localized, type LocalizedProps } from '../browser/components/react.ts'
