--TEST--
Linux is asked for a huge page once for each chunk, and never with ds.huge_pages off
--SKIPIF--
<?php
require __DIR__ . '/../support/environment.inc';
skip_under_valgrind('it traces another process');
exec('strace -e trace=madvise true 2>&1', $output, $status);
$status === 0 || exit('skip needs strace');
?>
--FILE--
<?php
require __DIR__ . '/../support/child.inc';

function requests(string $setting, string $code): int
{
    $php = [PHP_BINARY, '-n', '-d', 'extension=' . getenv('DS_LIBRARY'), '-d', "ds.huge_pages=$setting", '-r', $code];
    $run = run_command(['strace', '-e', 'trace=madvise', ...$php]);
    echo $run->status === 0 ? '' : $run->stderr;
    return preg_match_all('/MADV_COLLAPSE|MADV_HUGEPAGE|0x19\b/', $run->stderr);
}

$work = '$v = new Ds\Vector(range(1, 20000));
    for ($i = 0; $i < 1000; $i++) { $a = $v->toArray(); unset($a); }
    $large = Ds\Vector::range(1, 1000000);';
$notOurs = requests('0', ';'); // an emulator makes one for itself
var_dump(requests('1', $work) - $notOurs <= 10, requests('0', $work) - $notOurs);
?>
--EXPECT--
bool(true)
int(0)
