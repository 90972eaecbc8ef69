<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

use FilesystemIterator;
use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use RuntimeException;

/** Real text from files that a machine which builds the extension has anyway. */
final class Text
{
    private const FOLDERS = ['/usr/share/common-licenses', PHP_PREFIX . '/include/php'];

    /** @var array<int, list<string>> */
    private static array $words = [];

    /** @return list<string> the first $n words, starting over if the files run out */
    public static function words(int $n): array
    {
        return self::$words[$n] ??= self::read($n);
    }

    /** @return list<string> */
    private static function read(int $n): array
    {
        $words = [];
        foreach (self::files() as $file) {
            preg_match_all('/[a-z]+/', strtolower(file_get_contents($file)), $found);
            array_push($words, ...$found[0]);
            if (count($words) >= $n) {
                break;
            }
        }
        if ($words === []) {
            throw new RuntimeException('No text in ' . implode(' or ', self::FOLDERS));
        }
        while (count($words) < $n) {
            $words = [...$words, ...$words];
        }
        return array_slice($words, 0, $n);
    }

    /** @return iterable<string> */
    private static function files(): iterable
    {
        foreach (array_filter(self::FOLDERS, is_dir(...)) as $folder) {
            $tree = new RecursiveDirectoryIterator($folder, FilesystemIterator::SKIP_DOTS);
            $files = array_keys(iterator_to_array(new RecursiveIteratorIterator($tree)));
            sort($files);
            yield from array_filter($files, is_file(...));
        }
    }
}
