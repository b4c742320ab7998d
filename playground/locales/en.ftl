-brand = Leaf & Kettle

brand = { -brand }
site =
    .title = { -brand }: loose-leaf tea
    .description = Small harvests, packed on the day you order.
language = Language
nav-shop = Shop
nav-orders = Your orders

## The shop

welcome = Welcome to { -brand }
tea-sencha = Sencha
tea-assam = Assam
tea-mint = Peppermint
# $amount (Number) - A price, with its currency.
price = { $amount } a tin
add = Add to basket
basket =
    { $count ->
        [0] Your basket is empty
        [one] { $count } tin in your basket
       *[other] { $count } tins in your basket
    }
delivery = Arrives { RELATIVETIME($days, unit: "day", numeric: "auto") }
total = Total: { $amount }
orders-hint = Ordered before? See <link>your orders</link>. Delivery is <b>always free</b>.

## Orders

order =
    { NUMBER($place, type: "ordinal") ->
        [one] Your { $place }st order
        [two] Your { $place }nd order
        [few] Your { $place }rd order
       *[other] Your { $place }th order
    }
order-summary =
    { $tins ->
        [one] { $tins } tin
       *[other] { $tins } tins
    }, ordered on { DATETIME($date, dateStyle: "long") }
order-contents = With { LIST($teas) }
state-packed = Packed
state-delivered = Delivered
returns =
    { $days ->
        [one] You can return unopened tins within a day.
       *[other] You can return unopened tins within { $days } days.
    }
