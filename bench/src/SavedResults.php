<?php

declare(strict_types=1);

namespace Ds\Bench;

/** The latest result of each row at each size, so that the docs can be written from several runs. */
final class SavedResults
{
    /** @var array<string, array<int, array<string, mixed>>> a Result's fields, by row name and size */
    private array $fields;

    public function __construct(private readonly string $path)
    {
        $this->fields = is_file($path) ? json_decode(file_get_contents($path), true) ?? [] : [];
    }

    public function clear(): void
    {
        $this->fields = [];
        $this->write();
    }

    public function add(Result $result): void
    {
        $this->fields[$result->row->name][$result->size] = array_diff_key(get_object_vars($result), ['row' => 0]);
        $this->write();
    }

    /**
     * @param array<Row> $rows
     * @param list<int> $sizes
     * @return list<Result>
     */
    public function of(array $rows, array $sizes): array
    {
        $results = [];
        foreach ($sizes as $size) {
            foreach ($rows as $row) {
                if (isset($this->fields[$row->name][$size])) {
                    $results[] = new Result($row, ...$this->fields[$row->name][$size]);
                }
            }
        }
        return $results;
    }

    /** Replaces the file whole, so that an interrupted run keeps what it had measured. */
    private function write(): void
    {
        is_dir(dirname($this->path)) || mkdir(dirname($this->path), recursive: true);
        $temporary = "$this->path." . getmypid();
        file_put_contents($temporary, json_encode($this->fields, JSON_INVALID_UTF8_SUBSTITUTE));
        rename($temporary, $this->path);
    }
}
