--TEST--
The sales report reads CSV as spreadsheets save it
--FILE--
<?php
require __DIR__ . '/sales_report.inc';

$files = [
    ["\u{FEFF}" . HEADER . "\r\n,,,,\r\n2026-03-13,C1,Tea,2,1250.50\r\n"],
    [strtr(HEADER . "2026/3/13 09:30,C1,\"Tea,\n\"\"green\"\"\",2,\"$1,250.50\"\n", "\n", "\r")],
    ["Order Date;Customer ID;Product;Qty;Unit price\n13.03.2026;C1;9\" tin;2;1.250,50\u{A0}€"],
    ["price\tnote\tdate\tcustomer\tproduct\tquantity\n1 250,5\t\tMar 13, 2026\tC1\tTea\t2"],
    [HEADER . "3/13/26,C1,Tea,\"2,000\",1.2505", '--dates=mdy', '--decimal=point'],
    [HEADER . "13-Mar-2026,C1,Tea,-2.0E+00,(1250.50)"],
];
foreach ($files as $arguments) {
    echo headline(...$arguments);
}
echo headline("Sales in March,,,,\n\n" . HEADER . "2026-03-13,C1,Tea,1,1.005", '--decimal=point');
echo headline(HEADER . '02.03.2026,C1,Tea,1,1');
?>
--EXPECT--
1 order worth 2,501.00, from 2026-03-13 to 2026-03-13
1 order worth 2,501.00, from 2026-03-13 to 2026-03-13
1 order worth 2,501.00, from 2026-03-13 to 2026-03-13
1 order worth 2,501.00, from 2026-03-13 to 2026-03-13
1 order worth 2,501.00, from 2026-03-13 to 2026-03-13
1 order worth 2,501.00, from 2026-03-13 to 2026-03-13
sales_report: -:1: skipped, as it is above the header; 1 order worth 1.01, from 2026-03-13 to 2026-03-13
1 order worth 1.00, from 2026-03-02 to 2026-03-02
