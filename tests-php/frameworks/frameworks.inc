<?php

/** Loads Debian's Symfony and Twig, and the bridges as Composer would. */

declare(strict_types=1);

require_once __DIR__ . '/../neighbours/neighbours.inc';

use Ds\Bridge\Serializer\CollectionNormalizer;
use Symfony\Component\PropertyInfo\Extractor\{PhpStanExtractor, ReflectionExtractor};
use Symfony\Component\PropertyInfo\PropertyInfoExtractor;
use Symfony\Component\Serializer\Encoder\{JsonEncoder, XmlEncoder};
use Symfony\Component\Serializer\{Normalizer, Serializer};

const BRIDGES = __DIR__ . '/../../bridges';

function skip_without_symfony(string ...$components): void
{
    foreach ($components as $component) {
        skip_without("Symfony/Component/$component");
    }
}

function load_symfony(string ...$components): void
{
    // Debian's libraries have deprecations of their own on a newer PHP.
    set_error_handler(
        fn (int $level, string $message, string $file): bool => str_starts_with($file, DEBIAN_LIBRARIES),
        E_DEPRECATED,
    );
    foreach ($components as $component) {
        load_library("Symfony/Component/$component");
    }
}

function load_bridges(): void
{
    spl_autoload_register(function (string $class): void {
        if (str_starts_with($class, 'Ds\\Bridge\\')) {
            require BRIDGES . '/src/' . strtr(substr($class, strlen('Ds\\Bridge\\')), '\\', '/') . '.php';
        }
    });
    require BRIDGES . '/register.php';
}

/** A serializer with the usual normalizers. */
function serializer(bool $withBridge = true, bool $readsComments = false): Serializer
{
    $extractors = [...($readsComments ? [new PhpStanExtractor()] : []), new ReflectionExtractor()];
    return new Serializer([
        ...($withBridge ? [new CollectionNormalizer()] : []),
        new Normalizer\BackedEnumNormalizer(),
        new Normalizer\DateTimeNormalizer(),
        new Normalizer\ArrayDenormalizer(),
        new Normalizer\ObjectNormalizer(propertyTypeExtractor: new PropertyInfoExtractor([], $extractors)),
    ], [new JsonEncoder(), ...(extension_loaded('dom') ? [new XmlEncoder()] : [])]);
}

/** @param array<string, mixed> $context */
function to_json(mixed $value, array $context = []): string
{
    return serializer()->serialize($value, 'json', $context);
}

/** @param array<string, mixed> $context */
function from_json(string $json, string $class, array $context = []): mixed
{
    return serializer()->deserialize($json, $class, 'json', $context);
}
