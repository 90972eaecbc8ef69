<?php

declare(strict_types=1);

namespace Ds\Bench;

/** The latest result of each row under each set of conditions, so that the docs can be written from several runs. */
final class SavedResults
{
    /** @var array<string, array<string, array<string, mixed>>> a Result's fields, by row name and conditions */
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
        $this->fields[$result->row->name][$result->conditions->title()]
            = array_diff_key(get_object_vars($result), ['row' => 0, 'conditions' => 0]);
        $this->write();
    }

    /**
     * @param array<Row> $rows
     * @param list<Conditions> $series
     * @return list<Result>
     */
    public function of(array $rows, array $series): array
    {
        $results = [];
        foreach ($series as $conditions) {
            foreach ($rows as $row) {
                if (isset($this->fields[$row->name][$conditions->title()])) {
                    $results[] = new Result($row, ...$this->fields[$row->name][$conditions->title()]);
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
