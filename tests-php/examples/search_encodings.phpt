--TEST--
The search example reads the encodings that a file shows, and says when it cannot tell
--EXTENSIONS--
iconv
--FILE--
<?php
require __DIR__ . '/../support/search.inc';

$directory = directory_of([
    'utf8.txt' => "ÜBER\u{A0}café",
    'bom.txt' => "\u{FEFF}über café",
    'stray-zero.txt' => "über café\0\n",
    'utf16le.txt' => iconv('UTF-8', 'UTF-16LE', "\u{FEFF}Über café"),
    'utf16be.txt' => iconv('UTF-8', 'UTF-16BE', "\u{FEFF}über café"),
    'truncated.txt' => "\xFF\xFEa\0b",
    'latin1.txt' => "plain \xFCber",
]);
$isBuiltIn = run_php(['-r', 'echo (int) extension_loaded("iconv");'])->stdout === '1';
echo search([$directory, 'über', 'ber'], phpOptions: $isBuiltIn ? [] : ['-d', 'extension=iconv']);
?>
--EXPECTF--
search: %s/latin1.txt is not UTF-8, so only its ASCII words are indexed; convert it to find the others
search: skipped %s/truncated.txt: not valid UTF-16LE
5 of 6 files under %s match: über ber
   0.233  bom.txt
   0.233  stray-zero.txt
   0.233  utf16be.txt
   0.233  utf16le.txt
   0.233  utf8.txt
11 words, %s
