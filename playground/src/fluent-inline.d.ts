// Written by fluent-inline from the source locale. Edit the catalogues, not this file.
/* eslint-disable */
import type { Argument, DateArgument, NumberArgument, PlainArgument } from 'fluent-inline'

// prettier-ignore
declare global {
  var t: typeof import('fluent-inline').t
  var $t: typeof import('fluent-inline').t
  var ta: typeof import('fluent-inline').ta
  var $ta: typeof import('fluent-inline').ta
  namespace FluentInline {
    interface Texts {
      /** { -brand } */
      brand: { text: "{ -brand }" }
      /** { -brand }: loose-leaf tea */
      "site.title": { text: "{ -brand }: loose-leaf tea" }
      /** Small harvests, packed on the day you order. */
      "site.description": { text: "Small harvests, packed on the day you order." }
      /** Language */
      language: { text: "Language" }
      /** Shop */
      "nav-shop": { text: "Shop" }
      /** Your orders */
      "nav-orders": { text: "Your orders" }
      /** Welcome to { -brand } */
      welcome: { text: "Welcome to { -brand }" }
      /** Sencha */
      "tea-sencha": { text: "Sencha" }
      /** Assam */
      "tea-assam": { text: "Assam" }
      /** Peppermint */
      "tea-mint": { text: "Peppermint" }
      /**
       * { $amount } a tin
       *
       * $amount (Number) - A price, with its currency.
       */
      price: { text: "{ $amount } a tin — $amount (Number) - A price, with its currency."; args: { amount: Argument } }
      /** Add to basket */
      add: { text: "Add to basket" }
      /** { $count -> [0] Your basket is empty [one] { $count } tin in your basket *[other] { $count } tins in your basket } */
      basket: { text: "{ $count -> [0] Your basket is empty [one] { $count } tin in your basket *[other] { $count } tins in your basket }"; args: { count: NumberArgument } }
      /** Arrives { RELATIVETIME($days, unit: "day", numeric: "auto") } */
      delivery: { text: "Arrives { RELATIVETIME($days, unit: \"day\", numeric: \"auto\") }"; args: { days: NumberArgument } }
      /** Total: { $amount } */
      total: { text: "Total: { $amount }"; args: { amount: Argument } }
      /** Ordered before? See \<link>your orders\</link>. Delivery is \<b>always free\</b>. */
      "orders-hint": { text: "Ordered before? See <link>your orders</link>. Delivery is <b>always free</b>." }
      /** { NUMBER($place, type: "ordinal") -> [one] Your { $place }st order [two] Your { $place }nd order [few] Your { $place }rd order *[other] Your { $place }th order } */
      order: { text: "{ NUMBER($place, type: \"ordinal\") -> [one] Your { $place }st order [two] Your { $place }nd order [few] Your { $place }rd order *[other] Your { $place }th order }"; args: { place: NumberArgument } }
      /** { $tins -> [one] { $tins } tin *[other] { $tins } tins }, ordered on { DATETIME($date, dateStyle: "long") } */
      "order-summary": { text: "{ $tins -> [one] { $tins } tin *[other] { $tins } tins }, ordered on { DATETIME($date, dateStyle: \"long\") }"; args: { tins: NumberArgument; date: DateArgument } }
      /** With { LIST($teas) } */
      "order-contents": { text: "With { LIST($teas) }"; args: { teas: readonly Argument[] } }
      /** Packed */
      "state-packed": { text: "Packed" }
      /** Delivered */
      "state-delivered": { text: "Delivered" }
      /** { $days -> [one] You can return unopened tins within a day. *[other] You can return unopened tins within { $days } days. } */
      returns: { text: "{ $days -> [one] You can return unopened tins within a day. *[other] You can return unopened tins within { $days } days. }"; args: { days: NumberArgument } }
    }
    interface Attributes {
      site: { names: "title" | "description" }
    }
  }
}

// prettier-ignore
declare module 'vue' {
  interface ComponentCustomProperties {
    t: typeof import('fluent-inline').t
    $t: typeof import('fluent-inline').t
    ta: typeof import('fluent-inline').ta
    $ta: typeof import('fluent-inline').ta
  }
}
