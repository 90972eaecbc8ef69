<?php

declare(strict_types=1);

namespace Ds\StubGenerator;

/** Everything that is generated. */
final class Files
{
    /** @return array<string, string> contents by path in the project */
    public static function render(): array
    {
        $descriptions = __DIR__ . '/../descriptions';
        $api = new Api($descriptions);
        $files = ['stubs/ds.stub.php' => StubFile::render($api)];
        foreach (Reference::render($api, file_get_contents("$descriptions/conventions.md")) as $path => $contents) {
            $files["docs/$path"] = $contents;
        }
        return $files;
    }

    public static function write(string $project): void
    {
        $files = self::render();
        array_map(unlink(...), glob("$project/docs/reference/*.md"));
        foreach ($files as $path => $contents) {
            file_put_contents("$project/$path", $contents);
        }
    }
}
