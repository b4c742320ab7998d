// fluent-inline/vue

export { Localized, type LocalizedProps, type LocalizedSlotProps } from '../browser/components/vue.ts'
