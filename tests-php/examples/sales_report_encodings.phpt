--TEST--
The sales report decodes a file in blocks, even where one ends inside a character
--EXTENSIONS--
iconv
--FILE--
<?php
require __DIR__ . '/sales_report.inc';

$isBuiltIn = run_php(['-r', 'echo (int) extension_loaded("iconv");'])->stdout === '1';
$iconv = $isBuiltIn ? [] : ['-d', 'extension=iconv'];
$orders = HEADER . str_repeat('2026-03-13,C1,' . str_repeat('🍵', 50) . "é,1,2.50\r\n", 1000);
$expected = report(['-'], $orders);
echo strtok($expected, "\n"), "\n";

foreach (['UTF-16LE', 'UTF-16BE', 'UTF-32LE'] as $encoding) {
    foreach (["\u{FEFF}", ''] as $mark) {
        $actual = report(['-'], iconv('UTF-8', $encoding, $mark . $orders), $iconv);
        echo $actual === $expected ? "$encoding\n" : $actual;
    }
}
echo report(['-'], substr(iconv('UTF-8', 'UTF-16LE', $orders), 0, -1), $iconv);
echo strstr(report(['--encoding=Windows-1252', '-'], HEADER . "2026-03-13,C1,Caf\xE9,1,\x802", $iconv), 'Top');
?>
--EXPECT--
1000 orders worth 2,500.00, from 2026-03-13 to 2026-03-13
UTF-16LE
UTF-16LE
UTF-16BE
UTF-16BE
UTF-32LE
UTF-32LE
sales_report: - is cut short, or is not valid UTF-16LE
exit 2
Top products
          2.00  Café

Daily revenue, 1-day moving average
          2.00  2026-03-13
