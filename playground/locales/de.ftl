### Model-written translation.

-brand = Blatt & Kessel

brand = { -brand }
site =
    .title = { -brand }: loser Tee
    .description = Kleine Ernten, am Tag der Bestellung verpackt.
language = Sprache
nav-shop = Laden
nav-orders = Deine Bestellungen

welcome = Willkommen bei { -brand }
tea-sencha = Sencha
tea-assam = Assam
tea-mint = Pfefferminze
price = { $amount } pro Dose
add = In den Korb
basket =
    { $count ->
        [0] Dein Korb ist leer
        [one] { $count } Dose in deinem Korb
       *[other] { $count } Dosen in deinem Korb
    }
delivery = Kommt { RELATIVETIME($days, unit: "day", numeric: "auto") } an
total = Summe: { $amount }
orders-hint = Schon einmal bestellt? Hier sind <link>deine Bestellungen</link>. Der Versand ist <b>immer kostenlos</b>.

order = Deine { $place }. Bestellung
order-summary =
    { $tins ->
        [one] { $tins } Dose
       *[other] { $tins } Dosen
    }, bestellt am { DATETIME($date, dateStyle: "long") }
order-contents = Mit { LIST($teas) }
state-packed = Verpackt
state-delivered = Zugestellt
returns =
    { $days ->
        [one] Ungeöffnete Dosen kannst du innerhalb eines Tages zurückgeben.
       *[other] Ungeöffnete Dosen kannst du innerhalb von { $days } Tagen zurückgeben.
    }
