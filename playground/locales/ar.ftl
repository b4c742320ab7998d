### Model-written translation.

-brand = ورقة وإبريق

brand = { -brand }
site =
    .title = { -brand }: أوراق الشاي
    .description = محاصيل صغيرة تُعبّأ في يوم طلبك.
language = اللغة
nav-shop = المتجر
nav-orders = طلباتك

welcome = مرحبًا بك في { -brand }
tea-sencha = سينشا
tea-assam = آسام
tea-mint = نعناع
price = { $amount } للعلبة
add = أضف إلى السلة
basket =
    { $count ->
        [zero] سلتك فارغة
        [one] في سلتك علبة واحدة
        [two] في سلتك علبتان
        [few] في سلتك { $count } علب
        [many] في سلتك { $count } علبةً
       *[other] في سلتك { $count } علبة
    }
delivery = يصل { RELATIVETIME($days, unit: "day", numeric: "auto") }
total = المجموع: { $amount }
orders-hint = هل طلبت من قبل؟ اطّلع على <link>طلباتك</link>. التوصيل <b>مجاني دائمًا</b>.

order = طلبك رقم { $place }
order-summary =
    { $tins ->
        [zero] لا علب
        [one] علبة واحدة
        [two] علبتان
        [few] { $tins } علب
        [many] { $tins } علبةً
       *[other] { $tins } علبة
    }، بتاريخ { DATETIME($date, dateStyle: "long") }
order-contents = المحتويات: { LIST($teas) }
state-packed = تمت التعبئة
state-delivered = تم التوصيل
returns =
    { $days ->
        [zero] لا يمكن إرجاع العلب.
        [one] يمكنك إرجاع العلب غير المفتوحة خلال يوم واحد.
        [two] يمكنك إرجاع العلب غير المفتوحة خلال يومين.
        [few] يمكنك إرجاع العلب غير المفتوحة خلال { $days } أيام.
        [many] يمكنك إرجاع العلب غير المفتوحة خلال { $days } يومًا.
       *[other] يمكنك إرجاع العلب غير المفتوحة خلال { $days } يوم.
    }
