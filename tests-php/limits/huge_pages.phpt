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

function system_allows_them(): bool
{
    $choices = [];
    foreach (['hugepages-2048kB/enabled', 'enabled'] as $name) {
        preg_match('/\[(\w+)]/', (string) @file_get_contents("/sys/kernel/mm/transparent_hugepage/$name"), $chosen);
        $choices[] = $chosen[1] ?? 'inherit';
    }
    return in_array($choices[0] === 'inherit' ? $choices[1] : $choices[0], ['always', 'madvise'], true);
}

$work = '$v = new Ds\Vector(range(1, 20000));
    for ($i = 0; $i < 1000; $i++) { $a = $v->toArray(); unset($a); }
    $large = Ds\Vector::range(1, 1000000);';
$notOurs = requests('0', ';');
$isEmulated = $notOurs > 0; // qemu makes one for itself, and passes none of ours on
$ours = requests('1', $work) - $notOurs;
var_dump($ours <= 10, $isEmulated || $ours > 0 === system_allows_them(), requests('0', $work) - $notOurs);
?>
--EXPECT--
bool(true)
bool(true)
int(0)
