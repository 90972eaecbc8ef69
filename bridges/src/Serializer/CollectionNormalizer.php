<?php

declare(strict_types=1);

namespace Ds\Bridge\Serializer;

use ArrayObject;
use Ds;
use Symfony\Component\Serializer\Normalizer\DenormalizerAwareInterface;
use Symfony\Component\Serializer\Normalizer\DenormalizerAwareTrait;
use Symfony\Component\Serializer\Normalizer\DenormalizerInterface;
use Symfony\Component\Serializer\Normalizer\NormalizerAwareInterface;
use Symfony\Component\Serializer\Normalizer\NormalizerAwareTrait;
use Symfony\Component\Serializer\Normalizer\NormalizerInterface;

/** Turns collections into plain data and back. List it before JsonSerializableNormalizer and ObjectNormalizer. */
final class CollectionNormalizer implements
    NormalizerInterface,
    DenormalizerInterface,
    NormalizerAwareInterface,
    DenormalizerAwareInterface
{
    use NormalizerAwareTrait;
    use DenormalizerAwareTrait;

    /** @return array<class-string, bool> */
    public function getSupportedTypes(?string $format): array
    {
        // Other libraries implement Sequence too, so that answer cannot be cached.
        return array_fill_keys(array_keys(Shape::CLASSES), true) + [Ds\Sequence::class => false];
    }

    /** @param array<string, mixed> $context */
    public function supportsNormalization(mixed $data, ?string $format = null, array $context = []): bool
    {
        return is_object($data) && Shape::of($data) !== null;
    }

    /**
     * @param array<string, mixed> $context
     * @return array<mixed>|ArrayObject<array-key, mixed>|string|int|float|bool|null
     */
    public function normalize(
        mixed $data,
        ?string $format = null,
        array $context = [],
    ): array|ArrayObject|string|int|float|bool|null {
        return Writer::write($data, $this->normalizer, $format, $context);
    }

    /** @param array<string, mixed> $context */
    public function supportsDenormalization(
        mixed $data,
        string $type,
        ?string $format = null,
        array $context = [],
    ): bool {
        return $type === Ds\Sequence::class || Shape::of($type) !== null;
    }

    /** @param array<string, mixed> $context */
    public function denormalize(mixed $data, string $type, ?string $format = null, array $context = []): object
    {
        $class = $type === Ds\Sequence::class ? Ds\Vector::class : $type;
        $target = $context['object_to_populate'] ?? null;
        unset($context['object_to_populate']);

        $input = new Input($data, $this->denormalizer, $format, $context);
        return $target instanceof $type && Shape::of($target) !== null
            ? Reader::populate($target, $input)
            : Reader::create($class, $input);
    }
}
