<?php

declare(strict_types=1);

namespace Ds\Bridge\Serializer;

use ArrayObject;
use BackedEnum;
use ReflectionEnum;
use stdClass;
use Symfony\Component\Serializer\Exception\ExceptionInterface;
use Symfony\Component\Serializer\Exception\NotNormalizableValueException;
use Symfony\Component\Serializer\Normalizer\DenormalizerInterface;
use Throwable;

/**
 * A piece of decoded data, which knows its place in the document and can become a value of a given type.
 *
 * @internal
 */
final class Input
{
    /** @param array<string, mixed> $context */
    public function __construct(
        private readonly mixed $data,
        private readonly DenormalizerInterface $denormalizer,
        private readonly ?string $format,
        private readonly array $context,
    ) {
    }

    /** @return list<self> */
    public function items(): array
    {
        // XML writes a list by repeating an element, so a list of one looks like its item.
        if ($this->format === 'xml' && $this->data !== '' && !(is_array($this->data) && array_is_list($this->data))) {
            return [$this->at(0, $this->data)];
        }
        $items = $this->entries('list');
        return array_is_list($items) ? $items : throw $this->refusal('Expected a list, without keys.', 'list');
    }

    /** @return array<self> */
    public function entries(string $expected = 'array'): array
    {
        $data = $this->data === '' && $this->isText() ? [] : $this->data;
        // JSON may be decoded to stdClass, and normalize() may give an ArrayObject.
        if (!is_array($data) && !$data instanceof stdClass && !$data instanceof ArrayObject) {
            throw $this->mismatch($expected);
        }
        $entries = [];
        foreach ((array) $data as $key => $value) {
            $entries[$key] = $this->at($key, $value);
        }
        return $entries;
    }

    /** @return array<string, self> exactly the fields that are named */
    public function fields(string ...$names): array
    {
        $fields = $this->entries();
        if (count($fields) !== count($names) || array_diff($names, array_keys($fields)) !== []) {
            throw $this->refusal('Expected the fields "' . implode('", "', $names) . '", and no others.', 'array');
        }
        return $fields;
    }

    /** @param string $type as Ds\Of writes it */
    public function value(string $type = 'mixed'): mixed
    {
        foreach ($this->isText() && is_string($this->data) ? self::readings($this->data) : [$this->data] as $reading) {
            if (self::fits($reading, $type)) {
                return $reading;
            }
        }
        return $this->object($type);
    }

    /** The key under which this entry was found. Decoding made an int of "10", and left "4.5" a string. */
    public function key(int|string $key, string $type): mixed
    {
        foreach ([$key, (string) $key, ...(is_numeric($key) ? [(float) $key] : [])] as $reading) {
            if (self::fits($reading, $type)) {
                return $reading;
            }
        }
        foreach (self::members($type) as $enum) {
            if (is_subclass_of($enum, BackedEnum::class)) {
                $takesInts = (string) (new ReflectionEnum($enum))->getBackingType() === 'int';
                $case = $takesInts && is_string($key) ? null : $enum::tryFrom($takesInts ? $key : (string) $key);
                if ($case !== null) {
                    return $case;
                }
            }
        }
        $name = new self((string) $key, $this->denormalizer, $this->format, $this->context);
        $others = array_filter(self::classes($type), fn (string $class): bool => !enum_exists($class));
        return $others === []
            ? throw $name->refusal("Expected a key of type $type, \"$key\" given.", $type)
            : $name->object(implode('|', $others));
    }

    public function refusal(string $message, string $expected, ?Throwable $cause = null): NotNormalizableValueException
    {
        return NotNormalizableValueException::createForUnexpectedDataType(
            $message,
            $this->data,
            self::members($expected),
            $this->context['deserialization_path'] ?? null,
            previous: $cause,
        );
    }

    private function object(string $type): object
    {
        // ObjectNormalizer would make an empty object of null.
        $classes = array_filter(
            $this->data === null ? [] : self::classes($type),
            fn (string $class): bool
                => $this->denormalizer->supportsDenormalization($this->data, $class, $this->format, $this->context),
        );
        if (count($classes) === 1) {
            return $this->denormalizer->denormalize($this->data, reset($classes), $this->format, $this->context);
        }

        // A class that does not fit must throw, and not add to the errors that are being collected.
        $context = array_diff_key($this->context, ['not_normalizable_value_exceptions' => true]);
        $objects = [];
        foreach ($classes as $class) {
            try {
                $objects[] = $this->denormalizer->denormalize($this->data, $class, $this->format, $context);
            } catch (ExceptionInterface) {
                continue;
            }
        }
        return match (count($objects)) {
            0 => throw $this->mismatch($type),
            1 => $objects[0],
            // Each would drop the fields that it does not know.
            default => throw $this->refusal("The data fits more than one class of $type.", $type),
        };
    }

    private function mismatch(string $type): NotNormalizableValueException
    {
        return $this->refusal("Expected $type, " . get_debug_type($this->data) . ' given.', $type);
    }

    private function at(int|string $key, mixed $data): self
    {
        $path = ($this->context['deserialization_path'] ?? '') . "[$key]";
        return new self($data, $this->denormalizer, $this->format, ['deserialization_path' => $path] + $this->context);
    }

    /** Whether the format has only strings. */
    private function isText(): bool
    {
        return $this->format === 'xml' || $this->format === 'csv';
    }

    /** @return list<mixed> what a string in such a format may stand for */
    private static function readings(string $text): array
    {
        return [
            $text,
            ...(is_numeric($text) ? [$text + 0] : []),
            ...match ($text) {
                '' => [null],
                '0', 'false' => [false],
                '1', 'true' => [true],
                default => [],
            },
        ];
    }

    /** `callable` is left out, so that a document cannot name a function. */
    private static function fits(mixed $value, string $type): bool
    {
        foreach (self::members($type) as $member) {
            $fits = match ($member) {
                'mixed' => true,
                'non-null' => $value !== null,
                'scalar' => is_scalar($value),
                'float' => is_float($value) || (is_int($value) && abs($value) <= 2 ** 53),
                'true' => $value === true,
                'false' => $value === false,
                'iterable' => is_iterable($value),
                'object' => is_object($value),
                default => get_debug_type($value) === $member || $value instanceof $member,
            };
            if ($fits) {
                return true;
            }
        }
        return false;
    }

    /** @return list<string> */
    private static function members(string $type): array
    {
        return array_map(trim(...), explode('|', str_replace('?', 'null|', $type)));
    }

    /** @return array<class-string> */
    private static function classes(string $type): array
    {
        $exists = fn (string $name): bool => class_exists($name) || interface_exists($name);
        return array_filter(self::members($type), $exists);
    }
}
