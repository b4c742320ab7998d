### Model-written translation.

-brand = 茶葉とやかん

brand = { -brand }
site =
    .title = { -brand }：リーフティー専門店
    .description = 少量ずつ収穫した茶葉を、ご注文の当日にお詰めします。
language = 言語
nav-shop = ショップ
nav-orders = 注文履歴

welcome = { -brand }へようこそ
tea-sencha = 煎茶
tea-assam = アッサム
tea-mint = ペパーミント
price = 1缶 { $amount }
add = かごに入れる
basket =
    { $count ->
        [0] かごは空です
       *[other] かごに{ $count }缶入っています
    }
delivery = お届け：{ RELATIVETIME($days, unit: "day", numeric: "auto") }
total = 合計：{ $amount }
orders-hint = 以前のご注文は<link>注文履歴</link>でご覧いただけます。送料は<b>いつでも無料</b>です。

order = { $place }回目のご注文
order-summary = { DATETIME($date, dateStyle: "long") }に{ $tins }缶をご注文
order-contents = 内容：{ LIST($teas) }
state-packed = 梱包済み
state-delivered = 配達済み
returns = 未開封の缶は{ $days }日以内に返品できます。
