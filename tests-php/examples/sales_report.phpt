--TEST--
The sales report joins orders to customers, and streams a file larger than its memory
--FILE--
<?php
require __DIR__ . '/sales_report.inc';

echo report([]), "\n";

$twelve = implode(array_map(fn (int $id): string => "2026-03-02,$id,Tea,$id,1.00\n", range(1, 12)));
$directory = directory_of(['customers.csv' => "id,name\n12,Sample\n11,Sample\n"]);
echo strstr(report(['-', "$directory/customers.csv"], HEADER . str_repeat($twelve, 8000)), 'Top products', true);
echo report(['-'], HEADER);
?>
--EXPECT--
16 orders worth 3,767.70, from 2026-03-02 to 2026-03-13

Revenue by customer
      1,909.00  Demo Hotel (C4)
        939.20  Sample Bakery (C1)
        567.00  Example Café (C2)
        234.50  Placeholder, Inc. (C3)
        118.00  Test Kitchen (C5)

Top products
      1,249.00  Espresso machine
      1,095.00  Coffee beans
        592.00  Flour, 25 kg
        499.20  Butter
        237.50  Green tea

Daily revenue, 7-day moving average
        382.57  2026-03-09
        194.29  2026-03-10
        176.93  2026-03-11
        170.79  2026-03-12
        156.86  2026-03-13

sales_report: 10 of the customer ids have no name, such as "1"
96000 orders worth 624,000.00, from 2026-03-02 to 2026-03-02

Revenue by customer
     96,000.00  Sample (12)
     88,000.00  Sample (11)
     80,000.00  customer 10
     72,000.00  customer 9
     64,000.00  customer 8
     56,000.00  customer 7
     48,000.00  customer 6
     40,000.00  customer 5
     32,000.00  customer 4
     24,000.00  customer 3
     24,000.00  2 more

No orders.
