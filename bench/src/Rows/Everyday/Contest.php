<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Vector;
use Illuminate\Support\Collection;

/** Sets a chain of verbs against several ways to do its job in plain PHP, of which the fastest counts. */
final class Contest
{
    /**
     * @param Closure(object): mixed $chain gets a Vector, or Laravel's Collection
     * @param array<string, Closure(list<mixed>): mixed> $plain by name
     * @param bool $onPeer whether ext-ds has the chain's methods
     * @param ?Closure(Collection): mixed $laravel where its methods have other names
     */
    public static function row(
        string $name,
        float $floor,
        string $kind,
        Closure $chain,
        array $plain,
        bool $onPeer = true,
        ?Closure $laravel = null,
        ?Closure $answer = null,
    ): Row {
        $input = static fn (int $n): array => Data::of($kind, $n);
        $on = static fn (string $class, Closure $work): Closure
            => Job::call(static fn (int $n): object => new $class($input($n)), $work, $answer);
        $job = $on(Vector::class, $chain);
        $side = static fn (Closure $work): Side => Side::plain(Job::call($input, $work, $answer));
        return new Row(
            "job/$name",
            $floor,
            $job,
            against: array_map($side, $plain),
            peer: $onPeer ? $job : null,
            laravel: $on(Collection::class, $laravel ?? $chain),
        );
    }
}
