<?php

declare(strict_types=1);

namespace Ds\Analysis\Psalm;

use Psalm\Config;
use Psalm\Internal\Analyzer\ProjectAnalyzer;
use Psalm\Plugin\EventHandler\AfterCodebasePopulatedInterface;
use Psalm\Plugin\EventHandler\Event\AfterCodebasePopulatedEvent;
use Psalm\Plugin\PluginEntryPointInterface;
use Psalm\Plugin\RegistrationInterface;
use SimpleXMLElement;

/** Gives Psalm our stubs in place of those that it bundles for ext-ds. */
final class Plugin implements PluginEntryPointInterface, AfterCodebasePopulatedInterface
{
    public function __invoke(RegistrationInterface $registration, ?SimpleXMLElement $config = null): void
    {
        Config::getInstance()->php_extensions['ds'] = false;
        $stubs = dirname(__DIR__, 2) . '/ds.stub.php';
        $registration->addStubFile($stubs);
        // Psalm would find a loaded extension, or the polyfill, before it reads the stubs, and then mix the two.
        preg_match_all('/^(?:final )?(?:class|interface|trait) (\w+)/m', file_get_contents($stubs), $declared);
        $classes = ProjectAnalyzer::getInstance()->getCodebase()->classlikes;
        foreach ($declared[1] as $class) {
            $classes->registerMissingClassLike(strtolower("Ds\\$class"));
        }
        // Psalm takes only hooks whose class is loaded.
        class_exists(CallTypes::class);
        $registration->registerHooksFromClass(CallTypes::class);
        $registration->registerHooksFromClass(self::class);
    }

    /** Our reading methods change nothing, but that must not bind a subclass that overrides one. */
    public static function afterCodebasePopulated(AfterCodebasePopulatedEvent $event): void
    {
        foreach ($event->getCodebase()->classlike_storage_provider->getAll() as $class) {
            foreach (str_starts_with($class->name, 'Ds\\') ? $class->methods : [] as $method) {
                $method->mutation_free_inferred = $method->mutation_free;
            }
        }
    }
}
