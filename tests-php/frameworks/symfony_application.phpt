--TEST--
In a Symfony application, the service on the frameworks page comes before Symfony's normalizers
--EXTENSIONS--
ctype
tokenizer
dom
xml
iconv
mbstring
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('Serializer', 'PropertyAccess', 'Yaml');
skip_without('Symfony/Bundle/FrameworkBundle');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../docs/examples.inc';
require __DIR__ . '/shop.inc';
load_symfony('Serializer', 'PropertyAccess', 'Yaml');
load_library('Symfony/Bundle/FrameworkBundle');
load_bridges();

use Symfony\Component\Config\Loader\LoaderInterface;

$blocks = fenced_blocks(file_get_contents(__DIR__ . '/../../docs/frameworks.md'));
$settings = array_filter($blocks, fn (array $block) => $block['language'] === 'yaml');
$directory = directory_of([
    ...array_combine(['serializer.yaml', 'access.yaml'], array_column($settings, 'body')),
    'base.yaml' => <<<'YAML'
        framework: { secret: none, serializer: { enable_annotations: false }, property_info: ~, annotations: false }
        services:
            app.serializer: { alias: serializer, public: true }
            app.accessor: { alias: property_accessor, public: true }
        YAML,
]);

final class Application extends Symfony\Component\HttpKernel\Kernel
{
    public function getProjectDir(): string { return $GLOBALS['directory']; }

    public function registerBundles(): iterable { return [new Symfony\Bundle\FrameworkBundle\FrameworkBundle()]; }

    public function registerContainerConfiguration(LoaderInterface $loader): void
    {
        array_map($loader->load(...), glob($this->getProjectDir() . '/*.yaml'));
    }
}

$application = new Application('prod', false);
$application->boot();
$serializer = $application->getContainer()->get('app.serializer');
echo $serializer->deserialize('{"lines":[{"sku":"tea"}]}', Order::class, 'json')->lines[0]::class, "\n";
echo $serializer->serialize(new Ds\Map([new Line('tea')]), 'json'), "\n";
echo $application->getContainer()->get('app.accessor')->getValue(new Ds\Record(['city' => 'Oslo']), 'city'), "\n";
?>
--EXPECT--
Line
{"0":{"sku":"tea","quantity":1}}
Oslo
