--TEST--
The search example ranks the text files under a directory by BM25
--FILE--
<?php
require __DIR__ . '/../support/search.inc';

$directory = directory_of([
    'both.txt' => 'Pear, PLUM: 42',
    'deep/twice.txt' => "pear\r\npear fig",
    'empty.txt' => '',
    'long.txt' => 'pear and many other words',
    'none.txt' => 'fig',
    'tie.txt' => 'and many other words: pear',
    'binary' => "pear\0\0\xFF",
    '.hidden/pear.txt' => 'pear',
    'target/pear.txt' => 'pear',
]);
symlink($directory, "$directory/loop");

echo search([$directory, 'pear', 'Plum', 'pear', 'absent']);
echo search(["$directory/", '42']);
echo search([$directory, 'absent']);
echo search(["$directory/missing", 'pear']);
echo search([]);
echo search(['mistyped', 'pear']);
echo search([directory_of(['binary' => "\0\0\xFF"]), 'pear']);
?>
--EXPECTF--
4 of 6 files under %s match: pear plum absent
   1.936  both.txt
   0.598  deep/twice.txt
   0.337  long.txt
   0.337  tie.txt
17 words, 8 distinct; %f ms, peak memory %f MiB, ds %s
1 of 6 files under %s match: 42
   1.504  both.txt
17 words, 8 distinct; %s
0 of 6 files under %s match: absent
17 words, 8 distinct; %s
search: "%s/missing" is not a directory
exit 2
search: give DIR WORD..., in UTF-8; see --help
exit 2
search: "mistyped" is not a directory
exit 2
search: no text file can be read under %s
exit 2
