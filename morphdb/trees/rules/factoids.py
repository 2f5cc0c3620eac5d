"""Section 2.5.3: numbers, dates, times, money, scores and ranges. The larger patterns come first."""

from morphdb.trees.declarations import DOWN, Form, Part, rule

_FIGURE = r"(?:\d|{digit}|{magnitude}|{myriad})"
_WHOLE = rf"(?:{_FIGURE}|(?<=\d)[.,](?=\d))+"
_NUMBER = rf"{_WHOLE}(?:{{decimal-point}}{{digit}}+)?"
_SHARE = rf"(?:{_WHOLE}{{fraction}}{_NUMBER}|{_NUMBER}[%‰]?)"
_SMALL = r"(?:\d\d?|{digit}?{magnitude}{digit}?|{digit})"  # below a hundred
_YEAR, _MONTH, _DAY = rf"{_FIGURE}{{2,4}}{{year}}", rf"{_SMALL}{{month}}", rf"{_SMALL}{{day}}"
_DATE = rf"(?:{_YEAR}(?:{_MONTH}(?:{_DAY})?)?|{_MONTH}(?:{_DAY})?|{_DAY})"
_HOUR, _MINUTE, _SECOND = rf"{_SMALL}{{hour}}", rf"{_SMALL}{{minute}}", rf"{_SMALL}{{second}}"
_TIME = rf"{{day-part}}?{_HOUR}(?:{{zero}}?{_MINUTE}(?:{_SECOND})?|{{hour-end}})?"
_CENTS = rf"{_FIGURE}(?:{{cent}}|(?!{_FIGURE})(?!{{measure}}))"  # but 五元一斤 is a price

NUM, UNIT, TIME, LINK = Part(tag="m"), Part(tag="q"), Part(tag="t"), Part()
_AMOUNT = (NUM, UNIT)

RULES = (
    rule(
        8, "Range", "two numbers or dates, from and to", "三_至_五", "",
        Form((TIME, LINK, TIME), rf"({_DATE}|{_TIME})({{range}})({_DATE}|{_TIME})"),
        Form((NUM, LINK, NUM), rf"({_SHARE})({{range}})({_SHARE})"),
    ),
    rule(9, "DateTime", "a date and a time of day", "五日_十点", "t", Form((TIME,), rf"({_DATE})({_TIME})")),
    rule(
        10, "Date", "year, month and day, or two of them", "一九九七年_三月_五日", "t",
        Form((TIME,), rf"({_YEAR})?({_MONTH})({_DAY})?"),
    ),
    rule(
        11, "Time", "an hour with its minutes or its part of the day", "十点_零_五分", "t",
        Form(
            (TIME, TIME, NUM, TIME, TIME, LINK),
            rf"({{day-part}})?({_HOUR})(?:({{zero}})?({_MINUTE})({_SECOND})?|({{hour-end}}))?",
        ),
    ),
    rule(
        12, "Money", "a sum in several units", "六块_九毛_三", "m",
        Form(
            (NUM, NUM, NUM, NUM, LINK),
            rf"({_WHOLE}{{currency}})({{zero}})?({_FIGURE}{{dime}})?({_CENTS})?({{cash}})?",
        ),
        Form((NUM, NUM, LINK), rf"({_FIGURE}{{dime}})({_CENTS})?({{cash}})?"),
    ),
    rule(
        13, "Score", "a score or a ratio", "三_比_一", "m",
        Form((NUM, LINK, NUM), rf"({_WHOLE})({{score}})({_WHOLE})"),
    ),
    rule(
        31, "Year", "a year", "一九九七_年", "t",
        Form(_AMOUNT, r"(\d{4}|{digit}{3,4}|(?!{vague}){digit}(?!{vague}){digit})({year})"),
        Form(_AMOUNT, rf"({_WHOLE})({{year}})", direction=DOWN, inside="t"),
    ),
    rule(32, "Month", "a month", "三_月", "t", Form(_AMOUNT, rf"({_SMALL})({{month}})")),
    rule(33, "Day", "a day of the month", "五_日", "t", Form(_AMOUNT, rf"({_SMALL})({{day}})", inside="t")),
    rule(
        34, "Weekday", "a day of the week", "星期_三", "t",
        Form((Part(tag="n"), NUM), "({week})({digit})", direction=DOWN),
    ),
    rule(35, "Period", "a century or a decade", "二十_世纪", "t", Form((NUM, LINK), rf"({_SMALL})({{period}})")),
    rule(
        36, "Percent", "so many in a hundred or a thousand", "百_分之_五", "m",
        Form((NUM, Part(tag="u"), NUM), rf"({{percent-base}})({{fraction}})({_NUMBER})"),
    ),
    rule(
        37, "Fraction", "a fraction", "三_分之_一", "m",
        Form((NUM, Part(tag="u"), NUM), rf"({_WHOLE})({{fraction}})({_NUMBER})"),
    ),
    rule(
        38, "FractionBar", "the link of a fraction", "分_之", "u",
        Form((UNIT, Part(tag="u")), "(?={fraction}$)(.)(.)", direction=DOWN),
    ),
    rule(
        39, "Decimal", "a number with a spoken decimal point", "三_点_一四", "m",
        Form((NUM,), rf"({_WHOLE})({{decimal-point}})({{digit}}+)(?!{{hour}})({{myriad}})?"),
    ),
    rule(
        40, "Clock", "a number of hours, minutes or seconds", "十_点", "t",
        Form(_AMOUNT, rf"({_SMALL})({{hour}}|{{minute}}|{{second}})", direction=DOWN, inside="t"),
        Form(_AMOUNT, rf"(?!{{one}})({_SMALL})({{hour}})", inside="m"),  # 一点 is mostly "a little"
    ),
    rule(
        41, "Currency", "a sum in one unit", "六_块", "m",
        Form(_AMOUNT, rf"({_WHOLE})({{currency}}|{{dime}})", inside="m q n"),
        Form(_AMOUNT, rf"({_WHOLE})({{cent}})", direction=DOWN, inside="m"),
    ),
    rule(42, "Ordinal", "an ordinal number", "第_一", "m", Form((Part(tag="h"), NUM), rf"({{ordinal}})({_WHOLE})")),
    rule(
        43, "Approx", "an approximate number", "三十_多", "m",
        Form((NUM,), rf"((?:{_WHOLE})?(?:0|{{magnitude}}|{{myriad}}))({{over}})({{myriad}}+)?"),
        Form((NUM,), r"({some})((?:{magnitude}|{myriad})+)"),
    ),
    rule(
        44, "Integer", "a number with words for tens, hundreds and more", "四百_五十六", "m",
        Form((NUM,), rf"({_WHOLE}?{{myriad}})(?!{{myriad}})({_WHOLE})"),
        Form((NUM,), rf"({_WHOLE})({{myriad}})"),
        Form((NUM,), rf"((?:\d|{{digit}}){{0,2}}{{magnitude}})({_WHOLE})"),
        Form((NUM,), r"((?:\d|{digit}){1,2})({magnitude})"),
        Form((NUM,), rf"({{zero}})({_SMALL})", direction=DOWN),
    ),
)  # fmt: skip
