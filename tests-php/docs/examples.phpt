--TEST--
Every PHP example in the README and the docs prints what the page says
--FILE--
<?php
require __DIR__ . '/examples.inc';

chdir(__DIR__ . '/../..');
$examples = 0;
foreach ([...glob('*.md'), ...glob('docs/*.md'), ...glob('docs/*/*.md'), ...glob('stubs/*.md')] as $page) {
    foreach (check_examples(file_get_contents($page)) as $line => $problem) {
        $examples++;
        echo $problem === null ? '' : "$page:$line $problem\n";
    }
}
echo $examples > 0 ? 'checked' : 'no examples found', "\n";
?>
--EXPECT--
checked
