<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use PHPStan\DependencyInjection\Container;
use PHPStan\PhpDoc\StubFilesExtension;

/** Puts our doc comments in place of those that PHPStan bundles for ext-ds. */
final class StubFiles implements StubFilesExtension
{
    public function __construct(private readonly Container $container)
    {
    }

    /** @return list<string> */
    public function getFiles(): array
    {
        // A PHPStan outside vendor/ validates its own stubs, in a second container, and would find duplicate classes.
        if ($this->container->hasParameter('__validate') && !$this->container->getParameter('__validate')) {
            return [];
        }
        // Unlike __DIR__, this path stays in vendor/ when the package is a link. Files there are not validated.
        $declarations = current(preg_grep('~[/\\\\]ds\.stub\.php$~', $this->container->getParameter('scanFiles')));
        return [$declarations, dirname($declarations) . '/analysis/PHPStan/traits.stub'];
    }
}
