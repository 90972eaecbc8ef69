<?php

/** One operation on a fresh subject, with or without PHP code that interferes. */

declare(strict_types=1);

require_once __DIR__ . '/../environment.inc';
require_once __DIR__ . '/operations.inc';

/** An operation with its subject and arguments. */
final class Scene
{
    public function __construct(
        public readonly Operation $operation,
        public readonly Filling $filling,
        public readonly int $variant,
    ) {
    }

    /** @return list<self> */
    public static function allOf(Operation $operation): array
    {
        $scenes = [];
        foreach (Filling::cases() as $filling) {
            for ($variant = 0; $variant < $operation->variants(); $variant++) {
                $scenes[] = new self($operation, $filling, $variant);
            }
        }
        return $scenes;
    }

    public function __toString(): string
    {
        return "$this->operation, {$this->filling->name} $this->variant";
    }
}

final class Trial
{
    /** @var mixed undeclared, since PHP 8.2 frees a typed reference's old value before it stores the new one */
    public $subject;
    /** @var list<mixed> */
    public array $arguments;
    public mixed $result = null;
    public ?Throwable $error = null;

    public function __construct(public readonly Scene $scene, mixed $subject = null)
    {
        $this->subject = $subject ?? new_subject($scene->operation->class, $scene->filling);
        $this->arguments = $scene->operation->arguments($this->subject, $scene->filling, $scene->variant);
    }

    /** @param (Closure(string): void)|null $listener */
    public function run(?Closure $listener = null): self
    {
        Hooks::$listener = $listener;
        try {
            $this->result = force($this->scene->operation->perform($this->subject, $this->arguments));
        } catch (Throwable $error) {
            $this->error = $error;
        } finally {
            Hooks::$listener = null;
        }
        Problems::ifPanic($this->error);
        return $this;
    }

    /** @return array{result: mixed, error: ?string, contents: mixed} */
    public function outcome(): array
    {
        return [
            // A hash may depend on object ids, which differ between trials.
            'result' => $this->scene->operation->name === 'hash()' ? gettype($this->result) : audit($this->result),
            'error' => $this->error?->getMessage(),
            'contents' => audit($this->subject),
        ];
    }
}

/** @return Generator<Operation> */
function sampled_operations(int $thinning = 1): Generator
{
    foreach (Operation::all() as $operation) {
        if (crc32("$operation") % (sampling_interval() * $thinning) === 0) {
            yield $operation;
        }
    }
}
