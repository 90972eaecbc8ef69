<?php

/** Subclasses for opcache to preload. */

declare(strict_types=1);

final class User
{
    public function __construct(public readonly string $id)
    {
    }
}

#[Ds\Of(User::class, key: 'string')]
class Users extends Ds\Map
{
    use Ds\Macros;

    public string $title = 'everyone';

    protected function keyFor(mixed $value): mixed
    {
        return $value->id;
    }
}

final class Admins extends Users
{
    public function count(): int
    {
        return 100 + parent::count();
    }
}

/** @implements IteratorAggregate<int, int> */
final class Digits implements IteratorAggregate
{
    use Ds\Enumerable;

    public function getIterator(): Generator
    {
        yield from [1, 2, 3];
    }
}

// Preloading is a request of its own: what using the classes here leaves behind must not outlive it.
Users::macro('fromPreload', fn (): int => 1);
count(new Admins(['ada' => new User('ada')]));
