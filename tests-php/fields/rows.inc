<?php

/** Rows of each kind that a field can read. */

declare(strict_types=1);

require __DIR__ . '/../verbs/model.inc';
require __DIR__ . '/../support/environment.inc';

const FIELD = [Ds\Field::class];

/** What the rows below were asked, in order. */
final class Asked
{
    /** @var list<string> */
    public static array $log = [];

    /** @return list<string> */
    public static function take(): array
    {
        return array_splice(self::$log, 0);
    }
}

final class Plain
{
    public function __construct(public mixed $n)
    {
    }
}

class Entity
{
    public function __construct(private mixed $n)
    {
    }

    public function getN(): mixed
    {
        return $this->n;
    }
}

/** Its getter has an effect, so it must really be called. */
final class Logged extends Entity
{
    public function getN(): mixed
    {
        Asked::$log[] = 'getN ' . json_encode(parent::getN());
        return parent::getN();
    }
}

class Magic
{
    /** @param array<string, mixed> $fields */
    public function __construct(protected array $fields)
    {
    }

    public function __get(string $name): mixed
    {
        Asked::$log[] = "__get $name";
        return $this->fields[$name] ?? null;
    }

    public function getSpare(): string
    {
        return 'getter';
    }
}

final class GuardedMagic extends Magic
{
    public function __isset(string $name): bool
    {
        Asked::$log[] = "__isset $name";
        return array_key_exists($name, $this->fields);
    }
}

/** @return array<string, Closure(mixed): mixed> each makes a row whose field `n` is the argument */
function row_makers(): array
{
    return [
        'array' => fn (mixed $n): array => ['id' => 0, 'n' => $n],
        'reference' => fn (mixed $n): array => ['n' => &$n, 'alias' => &$n],
        'stdClass' => fn (mixed $n): object => (object) ['n' => $n],
        'property' => fn (mixed $n): object => new Plain($n),
        'getter' => fn (mixed $n): object => new Entity($n),
        'getter with an effect' => fn (mixed $n): object => new Logged($n),
        '__get' => fn (mixed $n): object => new Magic(['n' => $n]),
        '__isset' => fn (mixed $n): object => new GuardedMagic(['n' => $n]),
        'ArrayObject' => fn (mixed $n): object => new ArrayObject(['n' => $n]),
        'Map' => fn (mixed $n): object => new Ds\Map(['n' => $n]),
        'Record' => fn (mixed $n): object => new Ds\Record(['n' => $n]),
        'ImmutableMap' => fn (mixed $n): object => new Ds\ImmutableMap(['n' => $n]),
    ];
}
