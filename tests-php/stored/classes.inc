<?php

/** The classes that fixtures/layouts.json names. */

declare(strict_types=1);

final class Playlist extends Ds\Vector
{
    public string $title = '';
    protected int $plays = 0;
    private ?object $owner = null;

    public function owned(string $title, int $plays, ?object $owner): static
    {
        [$this->title, $this->plays, $this->owner] = [$title, $plays, $owner];
        return $this;
    }
}

#[Ds\Of('int', key: 'string')]
final class Scores extends Ds\Map
{
}

final class Branch extends Ds\Tree
{
    public string $label = '';
}

/** A key that cannot be hashed until its properties are restored. */
class Member implements Ds\Hashable
{
    public mixed $club = null;

    public function __construct(public string $name)
    {
    }

    public function hash(): string
    {
        return $this->name;
    }

    public function equals(mixed $obj): bool
    {
        return $this->name === $obj->name;
    }
}
