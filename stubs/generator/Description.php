<?php

declare(strict_types=1);

namespace Ds\StubGenerator;

use RuntimeException;

/** One entry of a file in descriptions/, whose format stubs/README.md explains. */
final class Description
{
    /**
     * @param list<string> $scope the classes and families that it is for; none means all the others
     * @param list<string> $prose
     * @param array<string, string> $types by `$name`, or `return`
     * @param list<string> $tags
     */
    private function __construct(
        public readonly string $page,
        public readonly string $name,
        public readonly array $scope,
        public readonly array $prose,
        public readonly array $types,
        public readonly array $tags,
    ) {
    }

    public static function parse(string $page, string $entry): self
    {
        $lines = array_map(trim(...), explode("\n", $entry));
        if (!preg_match('/^(\w+(?:\(\))?)(?: in (.+))?$/', array_shift($lines), $heading)) {
            throw new RuntimeException("Malformed entry in $page.txt:\n$entry");
        }
        $prose = $types = $tags = [];
        foreach ($lines as $line) {
            if (preg_match('/^(\$\w+|return): (.+)$/', $line, $match)) {
                $types[$match[1]] = $match[2];
            } elseif (str_starts_with($line, '@')) {
                $tags[] = $line;
            } else {
                $prose[] = $line;
            }
        }
        $scope = isset($heading[2]) ? explode(', ', $heading[2]) : [];
        return new self($page, $heading[1], $scope, $prose, $types, $tags);
    }

    /** @return list<string> the type parameters that its tags declare */
    public function templates(): array
    {
        preg_match_all('/^@template\S* (\w+)/m', implode("\n", $this->tags), $matches);
        return $matches[1];
    }
}
