### Model-written translation. It lacks "returns" on purpose, to show the fallback to English.

-brand =
    { $case ->
        [locative] Liściu i Czajniku
       *[nominative] Liść i Czajnik
    }

brand = { -brand }
site =
    .title = { -brand }: herbata liściasta
    .description = Małe zbiory, pakowane w dniu zamówienia.
language = Język
nav-shop = Sklep
nav-orders = Twoje zamówienia

welcome = Witamy w { -brand(case: "locative") }
tea-sencha = Sencha
tea-assam = Assam
tea-mint = Mięta
price = { $amount } za puszkę
add = Do koszyka
basket =
    { $count ->
        [0] Twój koszyk jest pusty
        [one] { $count } puszka w koszyku
        [few] { $count } puszki w koszyku
        [many] { $count } puszek w koszyku
       *[other] { $count } puszki w koszyku
    }
delivery = Dostawa { RELATIVETIME($days, unit: "day", numeric: "auto") }
total = Razem: { $amount }
orders-hint = To nie pierwsze zakupy? Zobacz <link>swoje zamówienia</link>. Dostawa jest <b>zawsze bezpłatna</b>.

order = Twoje { $place }. zamówienie
order-summary =
    { $tins ->
        [one] { $tins } puszka
        [few] { $tins } puszki
        [many] { $tins } puszek
       *[other] { $tins } puszki
    }, zamówienie z { DATETIME($date, dateStyle: "long") }
order-contents = W paczce: { LIST($teas) }
state-packed = Spakowane
state-delivered = Dostarczone
