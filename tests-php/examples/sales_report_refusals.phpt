--TEST--
The sales report stops at what it might misread, and says where and why
--FILE--
<?php
require __DIR__ . '/sales_report.inc';

$rows = [
    '2026-03-02,C1,Tea,1,12,50',
    '2026-03-02,C1,1,12',
    "2026-03-02,C1,\"Tea,1,2\n2026-03-03,C1,\"Jam\",1,2",
    'Total,,,3,12',
    '2026-03-02,C1,Tea,1,#N/A',
    '2026-03-02,C1,Tea,1,1.250',
    "2026-03-02,C1,Tea,1,1.5\n2026-03-02,C1,Tea,1,\"1,5\"",
    "2026-03-02,C1,Tea,1,$1\n2026-03-02,C1,Tea,1,£1",
    '2026-03-02,C1,Tea,99999999999,99999999999',
    '2026-02-30,C1,Tea,1,1',
    '46083,C1,Tea,1,1',
    '03/02/2026,C1,Tea,1,1',
    '26/03/02,C1,Tea,1,1',
    "13/02/2026,C1,Tea,1,1\n02/13/2026,C1,Tea,1,1",
    "2026-03-02,C1,Caf\xE9,1,1",
    str_repeat('x', 3 << 20),
];
foreach ($rows as $row) {
    echo headline(HEADER . $row);
}
foreach (['', "date,customer,product,total\n", 'qty,' . HEADER, "PK\x03\x04"] as $file) {
    echo headline($file);
}
echo report([EXAMPLES . '/sales_report/orders.csv', '-'], "id,name\nC1,Sample\nC1,Example\n");
?>
--EXPECT--
sales_report: -:2: expected 5 cells, as in the header, but found 6; exit 2
sales_report: -:2: expected 5 cells, as in the header, but found 4; exit 2
sales_report: -:2: a quote is not closed at the end of its cell; exit 2
sales_report: -:2: the customer is empty; exit 2
sales_report: -:2: "#N/A" is not a number; exit 2
sales_report: -:2: "1.250" can be read in two ways; give --decimal=point or --decimal=comma; exit 2
sales_report: -:3: "1,5" does not fit a file whose decimal mark is a point; exit 2
sales_report: -:3: "£1" is not in $, as earlier amounts are; exit 2
sales_report: -:2: the amount is too large; exit 2
sales_report: -:2: "2026-02-30" is not a date; write it as YYYY-MM-DD; exit 2
sales_report: -:2: "46083" is not a date; write it as YYYY-MM-DD; exit 2
sales_report: -:2: "03/02/2026" can be read in more than one way; give --dates=dmy or --dates=mdy; exit 2
sales_report: -:2: "26/03/02" can be read in more than one way; give --dates=dmy or --dates=mdy; exit 2
sales_report: -:3: "02/13/2026" does not fit a file whose dates are dmy; exit 2
sales_report: -:2: not UTF-8; name the encoding, as in --encoding=Windows-1252; exit 2
sales_report: -:2: the line is longer than 256 KiB; exit 2
sales_report: - needs a header with these columns: date, customer, product, quantity, price; exit 2
sales_report: - needs a header with these columns: quantity, price; exit 2
sales_report: -:1: more than one column could be the quantity; rename one; exit 2
sales_report: - is a workbook or an archive; save or unpack it as CSV; exit 2
sales_report: -:3: the id "C1" is on an earlier line too
exit 2
