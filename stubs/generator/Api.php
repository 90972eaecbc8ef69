<?php

declare(strict_types=1);

namespace Ds\StubGenerator;

use ReflectionClass;
use ReflectionExtension;
use ReflectionFunctionAbstract;
use RuntimeException;

/** The loaded extension, matched with the descriptions. It throws if either has something that the other lacks. */
final class Api
{
    /** What stands for the class of a function. */
    public const FUNCTIONS = 'functions';

    /** @var array<string, string> by page */
    public array $titles = [];
    /** @var array<string, Description> by short name */
    public array $classes = [];
    /** @var list<Description> of methods and functions */
    public array $descriptions = [];
    /** @var array<string, list<Method>> by the short name of the class that declares them */
    public array $methods = [];

    public function __construct(string $directory)
    {
        foreach (glob("$directory/*.txt") as $path) {
            $this->read($path);
        }
        $extension = new ReflectionExtension('ds');
        foreach ($extension->getClasses() as $class) {
            $this->classes[$class->getShortName()] ?? throw new RuntimeException("$class->name is not described");
        }
        foreach ($this->classes as $name => $description) {
            $this->methods[$name] = [];
            foreach (self::reflect($name)->getMethods() as $method) {
                if ($method->class === "Ds\\$name") {
                    $this->add($name, $method, $description->templates());
                }
            }
        }
        foreach ($extension->getFunctions() as $function) {
            $this->add(self::FUNCTIONS, $function, []);
        }
        foreach ($this->descriptions as $description) {
            $this->describedBy($description)
                ?: throw new RuntimeException("$description->name in $description->page.txt describes nothing");
        }
    }

    /** @return ReflectionClass<object> */
    public static function reflect(string $class): ReflectionClass
    {
        return new ReflectionClass("Ds\\$class");
    }

    /** @return array<Method> */
    public function describedBy(Description $description): array
    {
        $all = array_merge(...array_values($this->methods));
        return array_filter($all, fn (Method $method): bool => $method->description === $description);
    }

    private function read(string $path): void
    {
        $page = basename($path, '.txt');
        $entries = explode("\n\n", trim(file_get_contents($path)));
        $this->titles[$page] = ltrim(array_shift($entries), '# ');
        foreach ($entries as $entry) {
            $description = Description::parse($page, $entry);
            if (str_ends_with($description->name, '()')) {
                $this->descriptions[] = $description;
            } else {
                $this->classes[$description->name] = $description;
            }
        }
    }

    /** @param list<string> $templates */
    private function add(string $owner, ReflectionFunctionAbstract $function, array $templates): void
    {
        $name = $function->getShortName() . '()';
        $named = array_filter($this->descriptions, fn (Description $entry): bool => $entry->name === $name);
        $fitting = array_filter($named, fn (Description $entry): bool => Family::includes($entry->scope, $owner))
            ?: array_filter($named, fn (Description $entry): bool => $entry->scope === []);
        $description = reset($fitting) ?: throw new RuntimeException("$owner::$name is not described");
        $this->methods[$owner][] = new Method($owner, $function, $description, $templates);
    }
}
