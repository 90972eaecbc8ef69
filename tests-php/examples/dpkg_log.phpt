--TEST--
The dpkg example summarises a log as a stream, and says what it cannot read
--FILE--
<?php
require __DIR__ . '/../support/directory.inc';

function summary(array $arguments, string $stdin = ''): string {
    $result = run_php(['-d', 'memory_limit=2M', __DIR__ . '/../../examples/dpkg_log.php', ...$arguments], stdin: $stdin);
    return $result->stderr . $result->stdout . ($result->status === 0 ? '' : "exit $result->status\n");
}

$log = <<<'LOG'
    2024-03-02 10:00:00 startup archives unpack
    2024-03-02 10:00:01 install zsh:amd64 <none> 5.9-4
    2024-03-02 10:00:01 status installed zsh:amd64 5.9-4
    2024-03-02 10:00:02 install 2048:amd64 <none> 1:0.2
    2024-03-09 08:30:00 upgrade zsh:i386 5.9-4 5.9-5

    LOG;
$directory = directory_of([
    'new.log' => $log,
    'old.log' => "2023-12-31 23:59:59 remove nano 7.2 <none>\n\n2023-12-31 23:59:59 install cut-sh",
    'windows.log' => "\u{FEFF}" . str_replace("\n", " \r\n", $log),
    'utf16.log' => "\xFF\xFE" . chunk_split($log, 1, "\0"),
    'mac.log' => strtr($log, "\n", "\r"),
    'log.gz' => "\x1F\x8B\x08\0",
]);

echo summary(["$directory/new.log", "$directory/old.log"]), "\n";
var_dump(summary(["$directory/windows.log"]) === summary(['-'], $log));
echo 'Larger than the memory limit: ', strtok(summary(['-'], str_repeat($log, 10_000)), "\n"), "\n";
echo summary(['-']);
foreach (['utf16.log', 'mac.log', 'log.gz', 'missing', ''] as $name) {
    echo summary(["$directory/$name"]);
}
echo summary(['']), summary(['-'], "some other log\n");
?>
--EXPECTF--
dpkg_log: skipped %s/old.log:3: expected YYYY-MM-DD HH:MM:SS ACTION DETAILS
4 changes to 3 packages, from 2023-12-31 to 2024-03-09

Actions
      2  install
      1  remove
      1  upgrade

Busiest days
      2  2024-03-02
      1  2023-12-31
      1  2024-03-09

Most changed packages
      2  zsh
      1  2048
      1  nano

bool(true)
Larger than the memory limit: 30000 changes to 2 packages, from 2024-03-02 to 2024-03-09
No package was changed.
dpkg_log: %s/utf16.log:1: the file has zero bytes; if it is UTF-16 or UTF-32, convert it to UTF-8
exit 2
dpkg_log: %s/mac.log:1: the file ends its lines with CR alone; convert them to LF
exit 2
dpkg_log: %s/log.gz:1: the file is compressed; pipe it through zcat
exit 2
dpkg_log: cannot read "%s/missing"
exit 2
dpkg_log: cannot read "%s/"
exit 2
dpkg_log: cannot read ""
exit 2
dpkg_log: skipped -:1: expected YYYY-MM-DD HH:MM:SS ACTION DETAILS
dpkg_log: - is not a log of dpkg's
exit 2
