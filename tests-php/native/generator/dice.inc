<?php

declare(strict_types=1);

/** Seeded choices, the same on every PHP. */
final class Dice
{
    private Random\Randomizer $random;

    public function __construct(int $seed)
    {
        $this->random = new Random\Randomizer(new Random\Engine\Xoshiro256StarStar($seed));
    }

    public function between(int $least, int $most): int
    {
        return $this->random->getInt($least, $most);
    }

    public function oneIn(int $times): bool
    {
        return $this->between(1, $times) === 1;
    }

    /** @param non-empty-list<mixed> $choices */
    public function pick(array $choices): mixed
    {
        return $choices[$this->between(0, count($choices) - 1)];
    }

    /** Replaces each `{name}` in $template with what $filler gives for the name. */
    public function fill(string $template, Closure $filler): string
    {
        return preg_replace_callback('/\{(\w+)\}/', fn (array $hole): string => $filler($hole[1]), $template);
    }
}
